/** The errors and run-wide services that every part of jPEPS shares. */
@NullMarked
package org.jpeps.api;

import org.jspecify.annotations.NullMarked;
