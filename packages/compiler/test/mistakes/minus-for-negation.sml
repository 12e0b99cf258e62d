val cold = -5
