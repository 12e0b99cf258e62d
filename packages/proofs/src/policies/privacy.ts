/** No sending after a local file has been read (section 5.7). */
export const privacy = `policy {
  action, history : Type;
  init, read, send : action;
  start : history;
  event : action → history → history;
  publicState, privateState : history → o;

  initi : ΠH : history. pf (publicState (event init H));
  sendi : ΠH : history. pf (publicState H) → pf (publicState (event send H));
  readi : ΠH : history. pf (privateState (event read H));

  register rH : history := event init start;
  service read does rH := event read rH gives rR;
  service send requires publicState rH does rH := event send rH;
}`;
