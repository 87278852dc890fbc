namespace Exports.Quoting.Reading.Frame;

/// <summary>Where a row that holds no item stands in its document.</summary>
internal enum Place
{
    /// <summary>Only its words and shapes can explain it.</summary>
    Body,

    /// <summary>A letterhead, an address or a block of totals, where names and numbers are expected.</summary>
    Frame,

    /// <summary>As the frame, and a job title may have a word in lower case.</summary>
    Signature,

    /// <summary>A mail system's banner, a legal footer or a block of standard terms.</summary>
    SmallPrint,
}

/// <summary>A row that holds no item, or several that are one wrapped paragraph.</summary>
internal sealed class TextRow(Row row)
{
    public Row Row => row;

    public List<int> Numbers { get; } = [row.Number];

    public List<Sentence> Sentences { get; set; } = [];

    public Place Place { get; set; }
}

/// <summary>Finds the frame of a business document around its items: letterhead, addresses, totals, signature, small print.</summary>
internal sealed class DocumentFrame
{
    private const int MinLengthOfAWrappedLine = 55;
    private const int MaxRowsInAnAddress = 6;
    private const int MaxWordsInASignOff = 12;
    private const int MaxWordsInALoneName = 4;
    private const int MinLegalWords = 2;

    private readonly int firstItemRow;
    private readonly int lastItemRow;

    /// <param name="rows">Those that hold no item, in order.</param>
    /// <param name="itemRows">From the first item to the last; both 0 if there is none.</param>
    /// <param name="hasTable">The items are a table with a header, so what stands above it is a letterhead.</param>
    public DocumentFrame(IEnumerable<Row> rows, (int First, int Last) itemRows, bool hasTable)
    {
        firstItemRow = itemRows.First;
        lastItemRow = itemRows.Last;
        Rows = JoinWrapped(rows);
        if (hasTable)
        {
            FindTableFrame();
        }

        foreach (var block in Blocks())
        {
            FindAddresses(block);
            FindLetterheadOrSender(block);
        }

        FindSignature();
        foreach (var block in Blocks())
        {
            FindSmallPrint(block);
        }
    }

    public List<TextRow> Rows { get; }

    private static List<TextRow> JoinWrapped(IEnumerable<Row> rows)
    {
        List<TextRow> joined = [];
        List<List<string>> texts = [];
        Row? previous = null;
        foreach (var row in rows)
        {
            if (previous is not null && Continues(previous, row))
            {
                joined[^1].Numbers.Add(row.Number);
                texts[^1] = [$"{string.Join(' ', texts[^1])} {row.Line}"];
            }
            else
            {
                joined.Add(new TextRow(row));
                texts.Add(TextsOf(row));
            }

            previous = row;
        }

        foreach (var (row, cells) in joined.Zip(texts))
        {
            row.Sentences = cells.SelectMany(Sentence.In).ToList();
        }

        return joined;
    }

    // A comma in a line of prose has cut it into cells that mean nothing apart.
    private static List<string> TextsOf(Row row)
    {
        var cells = row.Filled.Where(cell => !cell.Is(Look.Struck | Look.Hidden)).Select(cell => cell.Text).ToList();
        return IsProse(row) ? [row.Line] : cells;
    }

    private static bool IsProse(Row row) =>
        row.Filled.Count() == 1
        || (row.IsFromText && row.Line.Contains(", ", StringComparison.Ordinal) && !row.Line.Contains(",,"));

    private static bool Continues(Row previous, Row row)
    {
        var line = previous.Line;
        var isCutOff = line.Length >= MinLengthOfAWrappedLine && (char.IsLetter(line[^1]) || line[^1] == ',');
        return isCutOff && row.Number == previous.Number + 1 && IsProse(previous) && IsProse(row);
    }

    private static bool IsPostscript(TextRow row) => ProseWords.Of(row.Row.Line).StartsWith(Prose.Postscript);

    private static bool IsSignOff(TextRow row)
    {
        var line = row.Row.Line;
        var isShort = line.Count(character => character == ' ') < MaxWordsInASignOff;
        return line == "--" || (isShort && ProseWords.Of(line).StartsWith(Prose.SignOff));
    }

    private static bool LooksLikeName(TextRow row) =>
        row.Place == Place.Signature
        || row.Sentences.TrueForAll(sentence =>
            sentence.Reading.Terms is [{ MayBeName: true }, ..] terms
            && terms.Count <= MaxWordsInALoneName
            && !sentence.EndsAsSentence
        );

    private static bool NamesSender(TextRow row) =>
        row.Sentences.Exists(sentence =>
            sentence.Reading.Has(WordKind.Company)
            || sentence.Reading.HasStreetAddress
            || sentence.Reading.Terms.Any(term => term.Shape == TermShape.Contact)
        );

    /// <summary>Runs of rows with no gap and no item between them.</summary>
    private List<List<TextRow>> Blocks()
    {
        List<List<TextRow>> blocks = [];
        foreach (var row in Rows)
        {
            var followsLast = blocks.Count > 0 && blocks[^1][^1].Numbers[^1] + 1 == row.Row.Number;
            if (followsLast)
            {
                blocks[^1].Add(row);
            }
            else
            {
                blocks.Add([row]);
            }
        }

        return blocks;
    }

    // A lone remark under the items is no part of the frame. Totals and signature lines have several cells.
    private void FindTableFrame()
    {
        foreach (var row in Rows)
        {
            var isAbove = row.Row.Number < firstItemRow;
            var isLabelledBelow = row.Row.Number > lastItemRow && !IsProse(row.Row);
            if (isAbove || isLabelledBelow || row.Row.IsAside)
            {
                row.Place = Place.Frame;
            }
        }
    }

    private static void FindAddresses(List<TextRow> block)
    {
        for (var place = 0; place < block.Count; place++)
        {
            var sentences = block[place].Sentences;
            if (sentences.Exists(sentence => sentence.Reading.Has(WordKind.Address)))
            {
                MarkFrame(block.Skip(place + 1).Take(MaxRowsInAnAddress));
            }

            // The name above a street, and the town and country below it.
            if (sentences.Exists(sentence => sentence.Reading.HasStreetAddress))
            {
                MarkFrame(block.Take((Math.Max(0, place - 1))..(place + 3)));
            }
        }
    }

    private void FindLetterheadOrSender(List<TextRow> block)
    {
        var isAbove = block[0].Row.Number < firstItemRow;
        var isBelow = block[0].Row.Number > lastItemRow;
        if (isAbove && block.Exists(NamesSender))
        {
            MarkFrame(block);
        }

        // What stands right under the last item is a remark until a gap or a sign-off says otherwise.
        var isSetOff = block[0].Row.Number > lastItemRow + 1;
        if (isBelow && isSetOff && block.Exists(NamesSender))
        {
            block.ForEach(row => row.Place = Place.Signature);
        }
    }

    private void FindSignature()
    {
        var below = Rows.FindAll(row => row.Row.Number > lastItemRow);
        var signed = below.SkipWhile(row => !IsSignOff(row)).ToList();
        foreach (var row in signed)
        {
            row.Place = Place.Signature;
        }

        // With no known sign-off, the last lines are a signature as far up as they look like names.
        var setOff = below.Where(row => row.Row.Number > lastItemRow + 1);
        foreach (var row in setOff.Reverse().TakeWhile(LooksLikeName).Take(MaxRowsInAnAddress))
        {
            row.Place = Place.Signature;
        }

        foreach (var row in below.Where(IsPostscript))
        {
            row.Place = Place.Body;
        }
    }

    private static void FindSmallPrint(List<TextRow> block)
    {
        var legalWords = block.Sum(row => row.Sentences.Sum(sentence => sentence.LegalWords()));
        if (legalWords < MinLegalWords)
        {
            return;
        }

        foreach (var row in block.Where(row => !IsPostscript(row)))
        {
            if (row.Sentences.Exists(sentence => sentence.LegalWords() > 0))
            {
                row.Place = Place.SmallPrint;
            }
        }
    }

    private static void MarkFrame(IEnumerable<TextRow> rows)
    {
        foreach (var row in rows)
        {
            row.Place = Place.Frame;
        }
    }
}
