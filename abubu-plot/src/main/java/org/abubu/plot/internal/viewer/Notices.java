package org.abubu.plot.internal.viewer;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The window's messages. An error stays until it is fixed, and other messages last a few seconds. */
final class Notices {
    /** A success clears only the mistake of its own topic. */
    enum Topic {
        FILES,
        RUN,
        CONTROL,
        DRAWING,
        CAPTURE
    }

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    private static final double NEWS_SECONDS = 4;

    private final Map<Topic, String> mistakes = new EnumMap<>(Topic.class);
    private String news = "";
    private double newsEnds;

    /** Runs code that a user's mistake may stop, and returns whether it ended well. */
    boolean attempt(Topic topic, Action action) {
        try {
            action.run();
            mistakes.remove(topic);
            return true;
        } catch (IOException | RuntimeException e) {
            String message = Objects.requireNonNullElseGet(e.getMessage(), e::toString);
            if (!message.equals(mistakes.put(topic, message))) {
                System.err.println(message);
            }
            return false;
        }
    }

    void clear(Topic topic) {
        mistakes.remove(topic);
    }

    void dismiss() {
        mistakes.clear();
        news = "";
    }

    List<String> mistakes() {
        return List.copyOf(mistakes.values());
    }

    /** Shows a line for a few seconds, and prints it to standard error. */
    void tell(String text) {
        System.err.println(text);
        flash(text);
    }

    /** Shows a line for a few seconds. */
    void flash(String text) {
        news = text;
        newsEnds = Pacer.now() + NEWS_SECONDS;
    }

    String news() {
        return news;
    }

    /** Drops the message whose time is up, and returns whether there was such a message. */
    boolean expire() {
        boolean stale = !news.isEmpty() && Pacer.now() > newsEnds;
        if (stale) {
            news = "";
        }
        return stale;
    }
}
