/** Units as people write them, for Weir's own commands and settings. Not part of the API. */
package org.weir.format.unit;
