val reversed : 'a list -> 'a list = rev o rev
