val length = size "knot" "work"
