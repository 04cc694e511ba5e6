/** The expression tree, with its parser, its algebra and its float64 evaluator. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.expr;
