package org.abubu.internal.context;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.abubu.internal.context.Card.Driver;
import org.jspecify.annotations.Nullable;

/** Puts EGL's devices in the order in which they are tried, and leaves out those that a scheduler has hidden. */
final class CardOrder {
    private static final String CUDA = "CUDA_VISIBLE_DEVICES";
    private static final String ROCM = "ROCR_VISIBLE_DEVICES";

    /** NVIDIA's cards in CUDA's order, other discrete cards, integrated ones, and software. */
    final List<Card> visible = new ArrayList<>();

    /** The settings that hide cards, such as {@code CUDA_VISIBLE_DEVICES=1}. */
    final List<String> hiding = new ArrayList<>();

    private final Machine machine;
    private final List<Card> nvidia;
    private final List<Card> amd;

    CardOrder(List<Card> listed, Machine machine) {
        this.machine = machine;
        Comparator<Card> bySlot = Comparator.comparing(card ->
                machine.slot(card).map(Path::getFileName).map(Path::toString).orElse(""));
        List<Card> ownDriver = listed.stream()
                .filter(card -> card.driver() == Driver.NVIDIA)
                .sorted(Comparator.comparing(Card::cuda, Integer::compareUnsigned)
                        .thenComparing(bySlot))
                .toList();
        List<Card> others = new ArrayList<>(listed);
        // Mesa lists the cards of NVIDIA's driver a second time.
        others.removeIf(card -> card.driver() != Driver.OTHER
                || (!ownDriver.isEmpty() && machine.vendor(card).equals(Machine.NVIDIA)));
        others.sort(bySlot);
        List<Card> radeons = others.stream()
                .filter(card -> machine.vendor(card).equals(Machine.AMD))
                .toList();
        nvidia = allowed(ownDriver, CUDA);
        amd = allowed(radeons, ROCM);
        others.removeAll(radeons);
        others.addAll(0, amd);
        others.sort(Comparator.comparing(card -> !machine.isDiscrete(card)));
        visible.addAll(nvidia);
        visible.addAll(others);
        listed.stream().filter(card -> card.driver() == Driver.SOFTWARE).forEach(visible::add);
    }

    /** As in CUDA, the list ends at its first entry that names no card. */
    private List<Card> allowed(List<Card> cards, String variable) {
        List<String> entries = entries(variable);
        if (entries == null) {
            return cards;
        }
        List<Card> allowed = new ArrayList<>();
        for (String entry : entries) {
            Optional<Card> card = named(cards, entry).filter(found -> !allowed.contains(found));
            if (card.isEmpty()) {
                break;
            }
            allowed.add(card.get());
        }
        // A driver that obeys the variable itself has numbered the cards that are left from 0. So has a control group.
        boolean indexed = cards.stream().anyMatch(card -> card.cuda() >= 0);
        List<Card> left =
                cards.stream().filter(card -> !indexed || card.cuda() >= 0).toList();
        boolean comparable = cards.stream().anyMatch(card -> !card.uuid().isEmpty());
        long possible = entries.stream()
                .takeWhile(entry -> entry.matches(comparable ? "\\d+" : "\\d+|GPU-.+"))
                .count();
        List<Card> result = allowed.size() < possible && left.size() <= possible ? left : allowed;
        if (result.size() < cards.size()) {
            hiding.add(variable + "=" + String.join(",", entries));
        }
        return result;
    }

    private @Nullable List<String> entries(String variable) {
        String value = machine.environment().get(variable);
        return value == null
                ? null
                : Arrays.stream(value.split(",", -1)).map(String::strip).toList();
    }

    /** Without CUDA's library no card has an index, and the order of the PCI slots stands in for it. */
    private static Optional<Card> named(List<Card> cards, String entry) {
        if (entry.matches("\\d{1,4}")) {
            int index = Integer.parseInt(entry);
            return cards.stream().anyMatch(card -> card.cuda() >= 0)
                    ? cards.stream().filter(card -> card.cuda() == index).findFirst()
                    : cards.stream().skip(index).findFirst();
        }
        String digits = entry.replaceAll("^GPU|-", "").toLowerCase(Locale.ROOT);
        return cards.stream()
                .filter(card -> entry.startsWith("GPU-")
                        && !digits.isEmpty()
                        && card.uuid().startsWith(digits))
                .findFirst();
    }

    /** Returns the card at a scheduler's address: an entry of the variable, a place among the vendor's cards, or a UUID. */
    Optional<Card> assigned(String address) {
        List<Card> cards = !nvidia.isEmpty() ? nvidia : !amd.isEmpty() ? amd : visible;
        List<String> entries = entries(nvidia.isEmpty() ? ROCM : CUDA);
        int place = entries == null ? -1 : entries.indexOf(address);
        if (place < 0 && !address.matches("\\d{1,4}")) {
            return named(cards, address);
        }
        return cards.stream()
                .skip(place < 0 ? Integer.parseInt(address) : place)
                .findFirst();
    }
}
