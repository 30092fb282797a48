10 print"{clr}";:open 1,9,15
20 poke 768,185:print#1,"a":poke 768,139:print st
30 print#1,"a"
