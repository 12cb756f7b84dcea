/** Gathers what the stages know to be wrong, looks at the rest of the set-up, and says how to mend each thing. */
package org.weir.agent.check;
