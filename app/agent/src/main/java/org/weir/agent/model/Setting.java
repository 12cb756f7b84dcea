package org.weir.agent.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an attribute of {@link Settings} as a component property of the same name, and bounds it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Setting {

    /** Written as an operator would. A flag has none. */
    String least() default "";

    /** A number without one may be any above 0, or {@code none} for infinity. */
    String most() default "";
}
