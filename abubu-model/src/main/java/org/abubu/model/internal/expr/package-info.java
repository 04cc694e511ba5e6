/** The expression tree, with its parser, its algebra and its float64 evaluator. */
@NullMarked
package org.abubu.model.internal.expr;

import org.jspecify.annotations.NullMarked;
