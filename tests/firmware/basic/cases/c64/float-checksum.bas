1 print"{clr}";
10 r=0:p=peek(45)+256*peek(46)+2:x=rnd(-7)
20 for f=1 to 8:c=0:for i=1 to 4:x=rnd(1)*9:y=rnd(1)*1e3-500
30 on f gosub 110,120,130,140,150,160,170,180
40 for k=p to p+4:c=c*3+peek(k) and 8191:next k,i:print f;c;r:next:end
110 r=x*y+y-x:return
120 r=y/x/1e9:return
130 r=x^(y/99):return
140 r=exp(x)-log(x):return
150 r=sin(y)*cos(x):return
160 r=tan(y)+atn(y):return
170 r=val(str$(y*1e20)):return
180 r=int(y*1e6)+sqr(x):return
