%option token-type="char"
%%
"<"          yymore();
"="          { yyless(0); yyinput(); return '='; }
ab/c+        |
d+/ef        return 'f';
zx*/xy*      return 'v';
^g           return '^';
g$           return '$';
h+/i
i            return 'i';
