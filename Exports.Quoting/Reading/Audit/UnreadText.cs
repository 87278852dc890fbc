using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Does what stood around a SKU and its count, in their line or cell, change what was asked for?</summary>
internal static class UnreadText
{
    private const Mark Unsettling =
        Mark.Cancelled | Mark.NotWanted | Mark.NotFitted | Mark.Alternative | Mark.Unsettled;
    private const int LongestSuffix = 3;
    private const int MostWordsInAHeading = 5;

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        foreach (var entry in evidence.Entries)
        {
            if (entry is { IsItem: true, Unread.Length: > 0 })
            {
                var tokens = Tokens.Of(entry.Unread, evidence.Known);
                CheckNumbers(entry, tokens, evidence, doubts);
                CheckWords(entry, tokens, doubts);
            }
        }

        var unpricedProse = evidence.Entries.Where(entry =>
            entry.Skip is null && (entry.Listed is null || !entry.IsItem) && IsProse(entry)
        );
        var prose = unpricedProse.Select(entry => entry.Row).Concat(evidence.Notes).Except(evidence.Headers);
        foreach (var row in prose.Where(row => !row.IsAside && BearsOnOtherRows(row.Line)))
        {
            doubts.Add(DoubtCode.Remark, row.Number, Wording.Quoted(row.Line));
        }
    }

    private static bool IsProse(Entry entry) =>
        entry.Table is null || (entry.Amount is null && entry.Row.Filled.Count() <= 2);

    // "Make that 5", a heading such as "Option B", or "Quantities in dozens".
    private static bool BearsOnOtherRows(string line)
    {
        var (mark, isHeading) = (Marks.Of(line), line.Count(character => character == ' ') < MostWordsInAHeading);
        var namesUnit =
            HeaderWords.Of(line).Has(HeaderWord.Quantity | HeaderWord.Length)
            && !line.Any(char.IsDigit)
            && Measure.InHeader(line) is not null;
        return namesUnit
            || ProseWords.Of(line).Has(Prose.Change)
            || mark.Has(Mark.Cancelled)
            || (isHeading && mark.Has(Unsettling));
    }

    private static void CheckNumbers(Entry entry, List<Token> tokens, Evidence evidence, DoubtList doubts)
    {
        // A description is full of bare numbers; a typed line should have none to spare.
        bool MayCount(Token token) =>
            token is { Kind: TokenKind.Count, IsMeasurement: false }
            && (token.IsMarked || (entry.Table is null && token.Text != "one"));
        bool IsRange(Token token) =>
            entry.Table is null
            && token.Kind == TokenKind.Code
            && token.Text.Contains('-')
            && !token.Text.Any(char.IsLetter);
        if (
            tokens.Find(token => MayCount(token) || IsRange(token)) is { } spare
            && !IsDescribedPack(spare, entry, evidence)
        )
        {
            doubts.Add(DoubtCode.UnreadNumber, entry.Row.Number, Wording.Quoted(spare.Text));
        }

        if (
            tokens.Find(token => token.IsMeasurement) is { } measurement
            && entry.Amount?.Unit is null
            && evidence.SaleUnitOf(entry) is { } sold
            && Units.DimensionOf(sold.Unit) == Units.DimensionOf(measurement.Quantity.Measure!.Unit)
        )
        {
            doubts.Add(DoubtCode.Length, entry.Row.Number, sold.Unit, Wording.Quoted(measurement.Text));
        }
    }

    // "(box of 100)" after a part that is sold by the box.
    private static bool IsDescribedPack(Token token, Entry entry, Evidence evidence) =>
        token.Quantity.Measure?.Container is { } container
        && evidence.SaleUnitOf(entry) is { } sold
        && (sold.Container ?? sold.Unit) == container;

    private static void CheckWords(Entry entry, List<Token> tokens, DoubtList doubts)
    {
        var (gloss, mark) = (ProseWords.Of(entry.Unread), Marks.Of(entry.Unread));
        var whole = Wording.Quoted(entry.Table is null ? entry.Row.Line : entry.AsWritten!);
        var namesPack =
            entry.Amount?.Unit is null
            && tokens.Exists(token => token.Kind == TokenKind.Word && IsContainer(token.Text))
            && tokens.Count <= 2;
        if (
            gloss.Has(Prose.Change)
            || (gloss.Has(Prose.Hedge) && (entry.Table is null || gloss.StartsWith(Prose.Hedge)))
            || mark.Has(Unsettling)
            || namesPack
        )
        {
            doubts.Add(DoubtCode.Remark, entry.Row.Number, whole);
        }
        else if (
            HasSuffix(entry)
            || IsSpokenOf(entry, tokens)
            || tokens.Exists(token => token.Kind == TokenKind.Code && IsRivalSku(token.Text))
        )
        {
            doubts.Add(DoubtCode.SkuInText, entry.Row.Number, Wording.Quoted(entry.Key), whole);
        }
    }

    private static bool IsContainer(string word) =>
        Units.IsKnown(word)
        && Units.NameOf(word) != Units.Piece
        && !ProseWords.Of(word).Is(Prose.UnitLookalike)
        && word.Length > 2;

    // "A-1 ZN" may be a variant that we do not list.
    private static bool HasSuffix(Entry entry) =>
        entry.Unread.Trim() is { Length: > 0 and <= LongestSuffix } rest
        && rest.Any(char.IsLetterOrDigit)
        && !rest.Any(char.IsLower)
        && entry.Row.Line.Contains($"{entry.Sku} {rest}", StringComparison.OrdinalIgnoreCase);

    // "10 covers for A-1", but not "a price for A-1" or "10 x A-1 for the gate".
    private static bool IsSpokenOf(Entry entry, List<Token> tokens)
    {
        var before = entry.Table is null ? entry.Row.Line.Split(entry.AsWritten ?? entry.Sku)[0].TrimEnd() : "";
        var relation = tokens.FindIndex(token =>
            token.Means(Prose.Relation) && before.EndsWith(token.Text, StringComparison.Ordinal)
        );
        return relation > 0
            && !tokens[relation - 1].Means(Prose.Terms | Prose.Request | Prose.Courtesy | Prose.Reference);
    }

    // Letters, a hyphen and digits. "M6x20" and "DIN933" only describe.
    private static bool IsRivalSku(string code) =>
        KnownSkus.LooksLikeSku(code) && char.IsLetter(code[0]) && char.IsLetter(code[1]) && code.Contains('-');
}
