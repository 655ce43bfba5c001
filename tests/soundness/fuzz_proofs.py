"""The targets of `make fuzz` for certificates and questions, with their oracles."""

import json
import random
from fractions import Fraction

from flint import fmpq

import certifier
from certifier.bounds.prove import prove_question
from certifier.bounds.reading import numeric_question, read_question
from certifier.kernel.grid import grid_of
from certifier.kernel.letters import value_of
from certifier.kernel.region import domain_forms, pieces_of
from certifier.lp.clock import Clock
from certifier.lp.model import model_of
from tests.support import published, second_checker

FIGURES = published()
NUMBERS = "0 0 1 1 -1 2 -2 1/2 -1/2 1/3 2/3 1/4 3/4 1/8 3/20".split()

# A question above one of these is answered rightly, but too slowly for fuzzing.
MOST_BOXES, MOST_BOXES_WITH_LETTERS, MOST_LETTERS = 2000, 120, 4


def with_changed_values(rng, text):
    """The JSON text with a few values changed, in ways that mostly keep it well formed."""
    document = json.loads(text)
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        holder, key = rng.choice(list(_places(document)))
        value = holder[key]
        if isinstance(value, list) and value:
            _change_list(rng, document, key, value)
        elif isinstance(value, dict):
            _change_vector(rng, document, value)
        elif isinstance(value, int):
            holder[key] = value + rng.choice([-1, 1])
        else:
            holder[key] = rng.choice(["=", "<=", ">="] if key == "relation" else NUMBERS)
    return json.dumps(document)


def _places(value):
    """Each (holder, key) below a JSON value."""
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def _change_list(rng, document, key, entries):
    """Drop, repeat or move an entry. Cases and forms take their proofs with them."""
    lists = [entries]
    if key == "cases":
        lists.append(document["proofs"])
    for case, proof in zip(
        document["claim"].get("cases", []), document.get("proofs", []), strict=False
    ):
        if case.get(key) is entries and key in proof:
            lists.append(proof[key])
    action, i = rng.choice(["drop", "repeat", "move"]), rng.randrange(len(entries))
    for each in lists:
        if i < len(each):
            entry = each[i] if action == "repeat" else each.pop(i)
            each += [] if action == "drop" else [json.loads(json.dumps(entry))]


def _change_vector(rng, document, vector):
    """Set an entry of a form or of multipliers. Any other object stays as it is."""
    if all(isinstance(x, str) for x in vector.values()):
        rows = [key for _, key in _places(document) if "[" in str(key)]
        is_dual = any("[" in key for key in vector)
        keys = rows if is_dual else ["1", *document["claim"].get("letters", [])]
        vector[str(rng.choice(keys))] = rng.choice(NUMBERS)


def certificate(text, _):
    """Both checkers give one verdict, and the solver agrees with what they accept."""
    try:
        second = second_checker.verify(text.encode())
    except (second_checker.Invalid, second_checker.Unreadable) as error:
        second = error
    try:
        proof = certifier.check(text.encode())
    except certifier.InvalidCertificateError:
        assert isinstance(second, second_checker.Invalid)
        raise
    except certifier.InputError:
        assert isinstance(second, second_checker.Unreadable)
        raise
    assert isinstance(second, str)
    if isinstance(proof, certifier.BoundProof):
        again = certifier.bound(proof.target, k=proof.k, given=proof.given)
        assert str(again) == str(proof)
    elif isinstance(proof, certifier.RegionProof):
        compare_with_numbers(proof, random.Random(text))
    elif isinstance(proof, certifier.LPProof):
        assert str(certifier.solve(model_of(proof.certificate.model))) == str(proof)
    else:
        assert proof.value == FIGURES[proof.quantity, proof.d, proof.k]


def evidence(text, folder):
    """The same, for samples that `with_changed_values` has damaged."""
    certificate(text, folder)


def compare_with_numbers(proof, rng):
    """The formulas give what the solver finds with numbers, at two witnesses and at random."""
    question, cases = proof.certificate
    at_witnesses = [witness.at for case in cases for witness in case.witnesses]
    points = rng.sample(at_witnesses, min(2, len(at_witnesses)))
    points += [tuple(fmpq(rng.randint(0, 6), 6) for _ in question.letters) for _ in range(3)]
    for point in points:
        letters = {name: Fraction(str(x)) for name, x in zip(question.letters, point, strict=True)}
        if any(value_of(form, point) < 0 for form in domain_forms(question)):
            continue
        numeric = question.at(point)
        numeric = numeric._replace(given=tuple(each for each in numeric.given if each.terms))
        answer = prove_question(numeric, Clock(None))
        assert proof.admits(letters) == (answer.status != "infeasible")
        if answer.status == "bounded":
            constant = Fraction(str(value_of(question.constant, point)))
            assert proof.at(letters) == (answer.lower + constant, answer.upper + constant)


def question(text, _):
    """The first line is the target, and the others are conditions."""
    target, *given = text.split("\n")
    asked = read_question(target, given, [], lambda warning: None).question._replace(k=2)
    if not _is_quick(asked):
        return
    proof = certifier.bound(target, k=2, given=given)
    assert second_checker.verify(proof.data)
    again = certifier.bound(proof.target, k=2, given=proof.given)
    if asked.letters:
        assert str(again) == str(proof)
        compare_with_numbers(proof, random.Random(text))
    else:
        assert again.data == proof.data


def _is_quick(asked):
    if not asked.letters:
        return grid_of(numeric_question(asked)).size() <= MOST_BOXES
    if len(asked.letters) > MOST_LETTERS:
        return False
    return sum(piece.grid.size() for piece in pieces_of(asked)) <= MOST_BOXES_WITH_LETTERS
