infixr 5 ++ infix 1 >>= nonfix =
infix 4 =
val x=1 and(y,z)=(0x1F,~2.5e~3) val rec f=fn 0=>0w1|n=>f(n-1) val 'a g=fn(x:'a)=>x
val times=(op *) and star=foldl op* 1 and minus= ~ 1 - ~x + !cell + ! (#cell r) + # + r
fun []++ys=ys|(x::xs)++ys=x::(xs++ys)
fun(f>>=g)x=g(f x) and op^^(a,b):string=a^b


fun lookUpOrInsert (table as {buckets,count,...}:('a,'b)table) (key:'a) (makeValue:unit->'b):'b=
let val index=hash key mod Array.length buckets val bucket=Array.sub(buckets,index) in
case List.find(fn(other,_)=>other=key)bucket of SOME(_,value)=>value|NONE=>let val value=makeValue()
in count:= !count+1;Array.update(buckets,index,(key,value)::bucket);value end end

fun classify n=if n<0 then "negative" else if n=0 then "zero" else if n<1000000000 andalso n mod 2=0
andalso not(isPrime n) orelse isPerfect n then "small and even, or else perfect" else(log n;"other")
val message="The quick brown fox "^animal^" jumps over "^Int.toString(count+1)^" lazy dogs, \
      \and then over "^rest
val primes=[2,3,5,7,11,13,17,19,23,29,31,37,41,43,47,53,59,61,67,71,73,79,83,89,97,101,103,107]
val settings={name="formatter",width=100,indentation=2,onError=fn reason=>raise Fail reason}
val()=Vector.foreach(blocks,fn block=>(visitLabel(labelOf block);visitStatements(bodyOf block)))
val parser=expression>>=(fn left=>operator>>=(fn f=>expression>>=(fn right=>return(f(left,right)))))
val total=List.foldl(fn({price,quantity},sum)=>sum+price*quantity-discountFor(price,quantity))0 orders
val()=(while !remaining>0 andalso not(isCancelled token) do(step state;remaining:= !remaining-1))
handle Overflow=>report "the count has overflowed"|Interrupt=>raise Fail("interrupted at "^place())
val curried=fn first=>fn second=>fn third=>combineAllThree first second third defaultOptions
datatype 'a tree=Leaf|Node of 'a tree*'a*'a tree withtype 'a forest='a tree list
datatype term=Var of string|App of term*term|Lam of string*term datatype t=datatype A.t
type handler={request:string*(string*string)list,body:Word8Vector.vector}->status->(int*string)option
abstype stack=Stack of int list with val empty=Stack[] end
exception Bad of int and Worse=Bad local open A B.C in val a=a end;
print "top";;
val log=_import "log" from "./log.js":string->unit;
