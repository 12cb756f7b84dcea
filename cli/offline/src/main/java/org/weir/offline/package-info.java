/** The offline command: it solves problem files and reruns the paper's experiments, with no controller. */
@NullMarked
package org.weir.offline;

import org.jspecify.annotations.NullMarked;
