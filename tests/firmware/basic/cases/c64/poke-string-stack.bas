10 print chr$(147);
20 for i=1 to 2:next
