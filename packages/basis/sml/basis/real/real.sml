structure Real = Real (Double)
