val half = 5.0 div 2.0
