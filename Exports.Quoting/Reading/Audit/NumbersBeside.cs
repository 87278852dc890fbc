using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Does a number or a code that stood beside a SKU, in its line or cell, change what was asked for?</summary>
internal static class NumbersBeside
{
    private const int LongestSuffix = 3;

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        foreach (var line in evidence.Lines)
        {
            DeferMeasures(line, evidence.Known);
            if (line.IsItem && line.Unread.Length > 0)
            {
                var tokens = Tokens.Of(line.Unread, evidence.Known);
                CheckNumbers(line, tokens, evidence, doubts);
                CheckForOtherPart(line, tokens, doubts);
            }
        }
    }

    private static void CheckNumbers(RequestedLine line, List<Token> tokens, Evidence evidence, DoubtList doubts)
    {
        // A description is full of bare numbers; a typed line should have none to spare.
        bool MayCount(Token token) =>
            token is { Kind: TokenKind.Count, IsMeasurement: false }
            && (token.IsMarked || (line.Table is null && token.Text != "one"));
        bool IsRange(Token token) =>
            line.Table is null
            && token.Kind == TokenKind.Code
            && token.Text.Contains('-')
            && !token.Text.Any(char.IsLetter);
        if (
            tokens.Find(token => MayCount(token) || IsRange(token)) is { } spare
            && !IsDescribedPack(spare, line, evidence)
        )
        {
            doubts.Add(DoubtCode.UnreadNumber, line.Row, Wording.Quoted(spare.Text));
        }
    }

    // "2 x red wire 250 cm" is not two metres, whether the wire is known now or picked at the desk.
    private static void DeferMeasures(RequestedLine line, KnownSkus known)
    {
        var hasBareCount = line.Skip is null && line.Quantity is { Unit: null };
        var isUnknown = line.Listed is null;
        var text = isUnknown ? line.WholeText : line.Unread;
        var isOnlyANumber = isUnknown && !text.Contains(' ', StringComparison.Ordinal);
        if (!known.CanCheck || !hasBareCount || isOnlyANumber || text.Length == 0)
        {
            return;
        }

        if (Tokens.Of(text, known).Find(token => token.IsMeasurement) is { } measurement)
        {
            line.Defer(DoubtCode.Length, measurement.Quantity.Measure!.Unit, measurement.Text);
        }

        if (isUnknown && Measure.InDescription(text) is { Unit: Units.Piece, Size: > 1 })
        {
            line.Defer(DoubtCode.DescribedPack, text);
        }
    }

    // "(box of 100)" after a part that is sold by the box.
    private static bool IsDescribedPack(Token token, RequestedLine line, Evidence evidence) =>
        token.Quantity.Measure?.Container is { } container
        && evidence.SaleUnitOf(line) is { } sold
        && (sold.Container ?? sold.Unit) == container;

    private static void CheckForOtherPart(RequestedLine line, List<Token> tokens, DoubtList doubts)
    {
        var namesOtherCode = tokens.Exists(token => token.Kind == TokenKind.Code && IsRivalSku(token.Text));
        var mayMeanOtherPart = HasSuffix(line) || IsSpokenOf(line, tokens) || namesOtherCode;
        if (mayMeanOtherPart && !Unexplained.IsKnownRemarkBeside(line))
        {
            var whole = line.Table is null ? line.Cells.Line : line.Text;
            doubts.Add(DoubtCode.SkuInText, line.Row, Wording.Quoted(line.Key), Wording.Quoted(whole));
        }
    }

    // "A-1 ZN" may be a variant that we do not list.
    private static bool HasSuffix(RequestedLine line) =>
        line.Unread.Trim() is { Length: > 0 and <= LongestSuffix } rest
        && rest.Any(char.IsLetterOrDigit)
        && !rest.Any(char.IsLower)
        && line.Cells.Line.Contains($"{line.ShownSku} {rest}", StringComparison.OrdinalIgnoreCase);

    // "10 covers for A-1", but not "a price for A-1" or "10 x A-1 for the gate".
    private static bool IsSpokenOf(RequestedLine line, List<Token> tokens)
    {
        var before = line.Table is null ? line.Cells.Line.Split(line.Text)[0].TrimEnd() : "";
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
