//! Packs the automata and the plan into the tables that a scanner reads.
//!
//! Their layout is defined by `lexgen-tables`. Code generation writes this value out, and the
//! `lexgen` command lends it to the runtime as it is.

mod bytes;
mod classes;
mod closers;
mod conditions;
mod dfa;
mod fast_path;
mod groups;
mod keywords;
mod lanes;

use lexgen_tables::{
    Action, Closer, CloserPass, Conditions, FastPath, Keywords, LaneTable, Tables, Verdict as Node,
};

pub use self::bytes::Bytes;
use self::bytes::numbers;
pub use self::fast_path::pack_run;
pub use self::groups::{group_runs, pack_group_classes, pack_group_dfa, pack_group_nfa};
use crate::automata::Automata;
use crate::ids::Id;
use crate::pattern::LookClass;
use crate::plan::Plan;
use crate::rank::{Test, Verdict};
use crate::spec::{Backend, Spec};

pub struct TableSet {
    /// For the search that can back up.
    pub exact: Tables<Bytes>,
    /// For the table back end. The match back end is written from the plan.
    pub fast_path: Option<FastPath<Bytes>>,
    /// By mode.
    pub keywords: Vec<Keywords<Bytes>>,
    pub lanes: Vec<LaneTable<Bytes>>,
    pub conditions: Option<Conditions<Bytes>>,
    /// By the action of its opener, from `first_opener` on.
    pub closers: Vec<(Closer<Bytes>, Option<CloserPass<Bytes>>)>,
    pub first_opener: Action,
}

impl TableSet {
    pub fn new(spec: &Spec, automata: &Automata, plan: &Plan) -> Self {
        let (rules, contexts) = (automata.exact(), &automata.contexts);
        let mut looks_behind = false;
        for starts in [&rules.starts, &contexts.dfa.starts, &plan.fast_path.dfa.starts] {
            for entry in starts.chunks(LookClass::ALL.len()) {
                looks_behind |= entry.iter().any(|start| *start != entry[0]);
            }
        }
        let exact = Tables {
            classes: classes::pack(&plan.columns, looks_behind),
            rules: dfa::by_columns(rules, &plan.columns, &|verdict| verdict.index()),
            verdicts: numbers(&verdicts(automata, plan)),
            contexts: dfa::by_columns(&contexts.dfa, &plan.columns, &|next| next.bits().into()),
        };
        let (mut keywords, mut lanes) = (Vec::new(), Vec::new());
        for table in plan.keywords.tables.iter() {
            keywords.push(keywords::pack(table, &plan.actions));
        }
        for automaton in &plan.lanes {
            lanes.push(lanes::pack(automaton));
        }
        let fast_path = (plan.backend == Backend::Table).then(|| fast_path::pack(plan));
        Self {
            exact,
            fast_path,
            keywords,
            lanes,
            conditions: conditions::pack(spec, automata, plan),
            closers: closers::pack(spec, plan),
            first_opener: Action(plan.actions.openers.start),
        }
    }
}

fn verdicts(automata: &Automata, plan: &Plan) -> Vec<usize> {
    let mut nodes = Vec::new();
    for &verdict in automata.ranking.verdicts.iter() {
        let node = match verdict {
            Verdict::Reject => Node::Reject,
            Verdict::Accept(rule) => Node::Accept(plan.actions.of_rule[rule]),
            Verdict::If { test, then, otherwise } => {
                let branches = [then.index(), otherwise.index()];
                match test {
                    Test::Next(next) => Node::IfNext(next.bits().into(), branches),
                    Test::Context(context) => Node::IfContext(context.index(), branches),
                }
            }
        };
        nodes.extend_from_slice(&node.encode());
    }
    nodes
}
