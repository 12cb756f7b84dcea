/** Problem files and solution lines, as docs/offline.md describes them. Uses only the Jackson that ONOS exports. */
@NullMarked
package org.weir.format;

import org.jspecify.annotations.NullMarked;
