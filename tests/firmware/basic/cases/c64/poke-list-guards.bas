10 print chr$(147);
20 rem L
30 rem hidden
