funsig MAKE(X:S)(Y:T)=R
signature S=sig structure A:T=B structure C:T where D=E and F.G=H sharing type a=b and C=A end
functor F(X:S)(Y:T):R=struct end
