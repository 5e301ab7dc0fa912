package org.pulsebench.ui.model;

import org.pulsebench.core.data.Data;

/** Data that views show, with a line that says what it is. */
public record Selection(String title, Data data) {}
