/** Links that people may have stored. Add to this list, but never change what is in it. */
export const pinnedLinks = [
  {
    fragment:
      "#v1.eNqrVspJzEsvTUxPVbJSys7LL1HSUSpJrShRslIqS8xR0NBUsFUoKMrM" +
      "K1GIUcpIzcnJj4nJi1GKyVOqBQAvQxLs",
    program: { language: "knot", text: 'val () = print "hello\\n"\n', input: "" },
  },
  {
    fragment:
      "#v1.eNqrVspJzEsvTUxPVbJSKs7NUdJRKkmtKFGyUtLQUji3-1HbpA_zZzQoaGnG5JUl5i" +
      "hoaCrYKhQUZeaVKGiEpFaUePrrZeYVlJY45uQoQPnFJSmeeZpKOkpgCSUrpfSiw9sOz0-NyVOqBQCB6Cfo",
    program: {
      language: "sml",
      text: "(* λ→😀 *)\nval () = print (TextIO.inputAll TextIO.stdIn)",
      input: "größe\n",
    },
  },
  {
    // Stored without compression, and with a field that version 1 does not define.
    fragment:
      "#v1.eAEBQgC9_3sibGFuZ3VhZ2UiOiJuYW1lcyIsInRleHQiOiIxICsgMjsiLCJub3RlIj" +
      "oiZnJvbSBhIGxhdGVyIHJlbGVhc2UifbGwFOE",
    program: { language: "names", text: "1 + 2;", input: "" },
  },
] as const;
