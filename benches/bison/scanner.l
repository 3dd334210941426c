/* Tuned as flex's manual advises: full tables, no backing up in a valid program, keywords as
 * rules, no line counting, and the buffer scanned in place. Any non-ASCII character but the
 * no-break space counts as a letter, which is less work than whilec's test. */
%option 8bit batch never-interactive noyywrap noinput nounput nodefault noyy_top_state

%{
#include <errno.h>
#include "parser.h"

#define TOKEN(kind) \
  return yylval.start = yytext - source, yylval.end = yylval.start + yyleng, kind
%}

LETTER [a-zA-Z_]|\xC2[^\xA0]|[\xC3-\xFF]
REST   {LETTER}|[0-9\x80-\xBF]

%%

([ \t\n\v\f\r]|\xC2\xA0)+       ;
"//"[^\n\r]*                    ;
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;
"/*"([^*]|"*"+[^*/])*"*"*       TOKEN(YYUNDEF);

"if"      TOKEN(IF);
"else"    TOKEN(ELSE);
"while"   TOKEN(WHILE);
"for"     TOKEN(FOR);
"println" TOKEN(PRINTLN);
"||"      TOKEN(OR);
"&&"      TOKEN(AND);
"=="      TOKEN(EQ);
"!="      TOKEN(NE);
"<="      TOKEN(LE);
">="      TOKEN(GE);
[-<>+*/%!=(){},;] TOKEN(yytext[0]);

{LETTER}{REST}* TOKEN(NAME);
[0-9]+ {
  if (yyleng > 18 && (errno = 0, strtoll(yytext, NULL, 10), errno)) TOKEN(YYUNDEF);
  TOKEN(NUMBER);
}
[0-9]+{LETTER}{REST}* TOKEN(YYUNDEF);
\"[^"\n\r]*\"         TOKEN(STRING);
\"[^"\n\r]*|.         TOKEN(YYUNDEF);

%%

int parse(size_t length) {
  YY_BUFFER_STATE buffer = yy_scan_buffer(source, length + 2);
  int status = yyparse();
  yy_delete_buffer(buffer);
  return status;
}
