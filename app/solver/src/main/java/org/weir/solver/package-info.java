/** The allocation problem and its solvers. The packages below this one are internal, and change without notice. */
package org.weir.solver;
