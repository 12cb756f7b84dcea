/** The {@code weir:*} commands of the ONOS console. Karaf instantiates them, so they are public. */
package org.weir.console;
