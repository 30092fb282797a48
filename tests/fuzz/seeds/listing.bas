10 print "{clr}{3 down}hi{$a0}":rem x
20 for i=1 to 3:poke 53280,i:next
30 data 1,a:goto 20
