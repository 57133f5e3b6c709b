package io.mbikit.benchmarks.results;

/** A figure that the project aims for, and what a run measured. */
public record Target(String figure, String aim, String measured, boolean met) {}
