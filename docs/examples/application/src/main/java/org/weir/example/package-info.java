/** An ONOS application that uses Weir through {@code org.weir.api} alone. */
package org.weir.example;
