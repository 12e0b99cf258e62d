val ada = {name = "Ada"}
val name = ada.name
