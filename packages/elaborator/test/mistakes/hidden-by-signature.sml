structure Bank :> sig val balance : int end = struct val pin = 1234 val balance = 5 end
val stolen = Bank.pin
