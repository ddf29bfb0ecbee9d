"""The functions of `costing.__all__`, which the commands call too. Their modules' names are internal."""
