package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** Reads one formula by recursive descent. From loose to tight: + and −, * and /, the colon, ^. */
final class FormulaParser {
  private static final Pattern TOKEN = Pattern.compile("`[^`]+`|[\\p{L}\\p{N}._]+|\\|\\||\\S");
  private static final int MOST_TERMS = 500;
  private static final int MOST_TOKENS = 1000;

  private final String text;
  private final List<String> tokens;
  private final Set<Variable> variables = new LinkedHashSet<>();
  private final List<Formula.RandomTerm> random = new ArrayList<>();
  private int next;
  private boolean hasIntercept = true;

  FormulaParser(String text) {
    this.text = text;
    tokens =
        TOKEN
            .matcher(text.replace('\u00a0', ' ').replace('−', '-'))
            .results()
            .map(MatchResult::group)
            .toList();
  }

  Formula formula() {
    if (tokens.size() > MOST_TOKENS || Collections.frequency(tokens, "(") > 64) {
      throw fault("is too long");
    }
    Variable response = variable();
    expect("~");
    List<Set<Variable>> fixed = sum();
    if (next < tokens.size()) {
      throw unexpected("+");
    }
    if (fixed.stream().anyMatch(term -> term.contains(response))) {
      throw fault("has its response on both sides");
    }
    return new Formula(
        response, new Formula.Terms(hasIntercept, fixed), random, List.copyOf(variables));
  }

  private List<Set<Variable>> sum() {
    Set<Set<Variable>> terms = new LinkedHashSet<>();
    boolean adds = !accept("-");
    do {
      if (accept("1")) {
        hasIntercept = adds;
      } else if (accept("0")) {
        hasIntercept = !adds;
      } else if (adds) {
        terms.addAll(product());
      } else {
        product().forEach(terms::remove);
      }
      adds = peek().equals("+");
    } while (accept("+") || accept("-"));
    return terms.stream().sorted(Comparator.comparingInt(Set::size)).toList();
  }

  private List<Set<Variable>> product() {
    List<Set<Variable>> terms = new ArrayList<>(interaction());
    while (peek().matches("[*/]")) {
      boolean crossed = tokens.get(next++).equals("*");
      List<Set<Variable>> right = interaction();
      Set<Variable> all = new LinkedHashSet<>();
      terms.forEach(all::addAll);
      List<Set<Variable>> products = cross(crossed ? terms : List.of(all), right);
      terms.addAll(crossed ? right : List.of());
      terms.addAll(products);
    }
    return terms;
  }

  private List<Set<Variable>> interaction() {
    List<Set<Variable>> terms = power();
    while (accept(":")) {
      terms = cross(terms, power());
    }
    return terms;
  }

  private List<Set<Variable>> power() {
    List<Set<Variable>> base = accept("(") ? bracket() : List.of(Set.of(variable()));
    List<Set<Variable>> terms = base;
    for (int times = accept("^") ? exponent() : 1; times > 1; times--) {
      terms = cross(terms, base);
    }
    return terms;
  }

  private List<Set<Variable>> bracket() {
    boolean outer = hasIntercept;
    hasIntercept = true;
    List<Set<Variable>> terms = sum();
    boolean inner = hasIntercept;
    if (accept(")")) {
      hasIntercept = outer && inner;
      return terms;
    }
    hasIntercept = outer;
    boolean apart = accept("||");
    if (!apart && !accept("|")) {
      throw unexpected(")");
    }
    List<Formula.Terms> parts = new ArrayList<>();
    if (!apart || inner) {
      parts.add(new Formula.Terms(inner, apart ? List.of() : terms));
    }
    if (apart) {
      terms.forEach(term -> parts.add(new Formula.Terms(false, List.of(term))));
    }
    for (Set<Variable> group : product()) {
      List<String> columns =
          variables.stream().filter(group::contains).map(Variable::column).toList();
      parts.forEach(part -> random.add(new Formula.RandomTerm(part, columns)));
    }
    expect(")");
    return List.of();
  }

  private List<Set<Variable>> cross(List<Set<Variable>> left, List<Set<Variable>> right) {
    Set<Set<Variable>> products = new LinkedHashSet<>();
    for (Set<Variable> first : left) {
      for (Set<Variable> second : right) {
        Set<Variable> both = new LinkedHashSet<>(first);
        both.addAll(second);
        products.add(both);
      }
    }
    if (products.size() > MOST_TERMS) {
      throw fault("has more than " + MOST_TERMS + " terms");
    }
    return List.copyOf(products);
  }

  private Variable variable() {
    String word = name();
    Variable variable = new Variable(word, word.replace("`", ""), "", 1);
    if (accept("(")) {
      if (!Variable.FUNCTIONS.contains(word)) {
        throw fault(
            "uses "
                + Words.quote(word)
                + ", but the functions are "
                + Words.list(Variable.FUNCTIONS));
      }
      String column = name();
      int power = word.equals("I") && accept("^") ? exponent() : 1;
      expect(")");
      variable =
          new Variable(
              word + "(" + column + (power > 1 ? "^" + power : "") + ")",
              column.replace("`", ""),
              word,
              power);
    }
    variables.add(variable);
    return variable;
  }

  private String name() {
    if (!peek().matches("`.+`|(\\p{L}|[._].).*")) {
      throw unexpected("a column's name");
    }
    return tokens.get(next++);
  }

  private int exponent() {
    if (!peek().matches("[1-9]")) {
      throw unexpected("a power from 1 to 9");
    }
    return Integer.parseInt(tokens.get(next++));
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private boolean accept(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw unexpected(token);
    }
  }

  private InputException unexpected(String wanted) {
    return fault(
        (peek().isEmpty() ? "ends" : "has " + Words.quote(peek())) + " where it needs " + wanted);
  }

  private InputException fault(String what) {
    return new InputException(
        "The formula "
            + Words.quote(text)
            + " "
            + what
            + ". Write it like \"RMS ~ type + distance + (1 + distance | subject)\", with backticks"
            + " round a name that has spaces.");
  }
}
