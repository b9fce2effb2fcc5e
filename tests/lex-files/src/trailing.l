%option token-type="char"
    const fn same(mark: char) -> char {
        // A comment does not end indented code.

        mark
    }
%%
"<"          yymore();
"="          { yyless(0); yyinput(); return '='; }
ab/c+        |
d+/ef        return 'f';
zx*/xy*      return 'v';
^g           return '^';
g$           return '$';
h+/i
i            return same('i');
