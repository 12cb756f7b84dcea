package org.weir.solver;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks what is public only so that Weir's other modules can reach it. It may change in any release. */
@Documented
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Internal {
}
