/** Finds links and hosts from the packets that switches pass up, and drops them when their ports go down. */
package org.weir.lab.discovery;
