package org.physiorun.protocols.model;

/** A question on each student's worksheet. Only the instructor's key has the answer, which may be empty. */
public record WorksheetQuestion(String question, String answer) {}
