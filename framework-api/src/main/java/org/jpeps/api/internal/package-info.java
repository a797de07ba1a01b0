/** The plugin module of the pure-Java backend. */
@NullMarked
package org.jpeps.api.internal;

import org.jspecify.annotations.NullMarked;
