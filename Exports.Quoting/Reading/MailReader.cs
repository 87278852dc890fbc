using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Mails;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>A mail as one order: the lists in its attachments, or else in its body, with rows numbered on from one to the next.</summary>
internal sealed class MailReader(KnownSkus known, ReadHints hints, ReadLimits limits)
{
    private const int MostAttachments = 30;

    private readonly List<(string Name, byte[] Content, FileReading Reading)> lists = [];
    private readonly List<Doubt> doubts = [];
    private readonly List<string> notes = [];
    private InputException? firstRefusal;
    private bool namesParts;
    private int tried;

    /// <exception cref="InputException">It holds no list.</exception>
    public FileReading Read(MailFile mail)
    {
        namesParts = CountFiles(mail) > 1;
        Take(mail);
        if (lists.Count == 0)
        {
            throw firstRefusal ?? new InputException("noRows", "No list of parts was found in the mail.");
        }

        var orders = lists.ConvertAll(list => list.Reading.Order);
        var rows = lists.SelectMany(list => list.Reading.Rows).ToList();
        if (hints.Corrections?.FirstOrDefault(correction => correction.Row > rows[^1].Number) is { } stray)
        {
            throw new InputException(
                "rowNotFound",
                $"Row {stray.Row} holds no item whose quantity could be corrected."
            );
        }

        var source = orders[0].Source with
        {
            Format = "mail",
            Sheet = null,
            Sheets = [],
            Parts = orders.SelectMany(order => order.Source.Parts).ToList(),
        };
        var merged = new Order(source, orders.SelectMany(order => order.Lines).ToList())
        {
            Skipped = SkippedRows.Merge(orders.SelectMany(order => order.Skipped)),
            Warnings = orders.SelectMany(order => order.Warnings).Concat(notes).ToList(),
            Doubts = [.. orders.SelectMany(order => order.Doubts)],
            Reference = orders.Select(order => order.Reference).FirstOrDefault(reference => reference is not null),
            Settlement = orders.Exists(order => order.Settlement is not null)
                ? new(hints.Confirmed ?? [], [.. orders.SelectMany(order => order.Settlement?.CorrectedRows ?? [])])
                : null,
        };
        return new(merged.Doubting([.. doubts.DistinctBy(doubt => doubt.Message)]), rows);
    }

    private static int CountFiles(MailFile mail) =>
        mail
            .Attachments.Where(file => !file.IsDecoration)
            .Sum(file => file.Mail is { } inner ? Math.Max(1, CountFiles(inner)) : 1);

    private static List<RequestedLine> Items(Order order) => order.Lines.Where(line => line.IsItem).ToList();

    private static Dictionary<string, decimal> Asked(Order order) =>
        Items(order)
            .GroupBy(line => SkuText.Key(line.Sku))
            .ToDictionary(same => same.Key, same => same.Sum(line => line.Quantity!.Value.Value));

    private static bool AsksTheSame(Order one, Order other)
    {
        var asked = Asked(one);
        var unreadable = one.Lines.Count(line => !line.IsItem);
        return asked.Count > 0
            && unreadable == other.Lines.Count(line => !line.IsItem)
            && asked.ToHashSet().SetEquals(Asked(other));
    }

    private void Take(MailFile mail)
    {
        var before = lists.Count;

        // Of a list that is attached twice, the one that is not a PDF is read.
        foreach (
            var file in mail
                .Attachments.Where(file => !file.IsDecoration)
                .OrderBy(file => FileSignatures.IsPdf(file.Content))
        )
        {
            if (file.Mail is { } inner)
            {
                Take(inner);
            }
            else
            {
                TakeFile(file);
            }
        }

        if (lists.Count > before)
        {
            CheckText(mail);
        }
        else if (
            mail.Bodies()
                .Select(body => (Content: body, Reading: TryBody(body)))
                .FirstOrDefault(body => body.Reading is not null) is
            ({ } content, { } reading)
        )
        {
            Add(mail.Subject, content, reading);
            CheckLines([mail.Subject]);
        }
    }

    private void TakeFile(MailAttachment file)
    {
        try
        {
            var reading =
                ++tried > MostAttachments
                    ? throw new InputException("tooComplex", $"Only {MostAttachments} attachments are read.")
                    : Read(file.Content, file.Name);
            Add(file.Name, file.Content, reading);
        }
        catch (InputException refusal) when (refusal.Code != "rowNotFound")
        {
            firstRefusal ??= new(refusal.Code, $"{Wording.Quoted(file.Name)}: {refusal.Message}", refusal)
            {
                Choices = refusal.Choices,
            };
            doubts.AddRange(
                doubts.Count < MostAttachments
                    ? [Doubt.About(hints.Texts, DoubtCode.UnreadAttachment, Wording.Quoted(file.Name))]
                    : []
            );
        }
    }

    private FileReading? TryBody(byte[] body)
    {
        try
        {
            return Read(body, hints.Texts["mailBody"]);
        }
        catch (InputException refusal) when (refusal.Code != "rowNotFound")
        {
            return null;
        }
    }

    private FileReading Read(byte[] content, string name)
    {
        var offset = lists is [.., var last] ? last.Reading.Rows[^1].Number : 0;
        var left = limits.MaxRows - lists.Sum(list => list.Reading.Rows.Count);
        var place = new Placement(offset, namesParts ? name : null);
        return OrderReader.ReadFile(
            OrderReader.Open(content, known, limits),
            known,
            hints,
            limits with
            {
                MaxRows = Math.Max(0, left),
            },
            place
        );
    }

    private void Add(string name, byte[] content, FileReading reading)
    {
        var order = reading.Order;
        var asked = Asked(reading.Order);
        if (
            lists.Find(list =>
                list.Content.AsSpan().SequenceEqual(content) || AsksTheSame(order, list.Reading.Order)
            ) is
            { Name: not null } twin
        )
        {
            // Two files of one kind may be for two sites that need the same.
            string[] names = [Wording.Quoted(name), Wording.Quoted(twin.Name)];
            var isCopy =
                twin.Reading.Order.Source.Format != order.Source.Format
                || twin.Content.AsSpan().SequenceEqual(content) && twin.Name == name;
            notes.AddRange(isCopy ? [hints.Texts.Of(NoteCode.CountedOnce, "", names)] : []);
            doubts.AddRange(isCopy ? [] : [Doubt.About(hints.Texts, DoubtCode.SameList, names)]);
            return;
        }

        bool Overlaps(Order other) =>
            other.Source.Format != order.Source.Format
            && 2 * Asked(other).Keys.Count(asked.ContainsKey) > Math.Max(asked.Count, Items(other).Count);
        if (lists.Find(list => Overlaps(list.Reading.Order)) is { Name: not null } similar)
        {
            doubts.Add(
                Doubt.About(hints.Texts, DoubtCode.SimilarLists, Wording.Quoted(name), Wording.Quoted(similar.Name))
            );
        }

        lists.Add((name, content, reading));
    }

    // The list is attached, but the text may add to it or change it.
    private void CheckText(MailFile mail)
    {
        var repeatsAList = mail.Bodies()
            .Take(1)
            .Select(TryBody)
            .Any(body => body is not null && lists.Exists(list => AsksTheSame(body.Order, list.Reading.Order)));
        var rows = mail.PlainText()
            .Split('\n')
            .Take(2000)
            .Select((line, place) => Row.Unsplit(place + 1, Wording.Shorten(line, 1000)))
            .OfType<Row>()
            .ToList();
        var frame = MailFrame.Of(rows, known);
        CheckLines([mail.Subject, .. frame.Body.Select(row => row.Line)]);
        if (
            !repeatsAList
            && frame.Body.Concat(frame.Signature).FirstOrDefault(row => MailFrame.AsksForPart(row, known)) is { } asking
        )
        {
            doubts.Add(Doubt.About(hints.Texts, DoubtCode.MailText, Wording.Quoted(asking.Line)));
        }
    }

    private void CheckLines(List<string> lines)
    {
        if (
            !hints.HasMultiplier
            && lines.Find(line => BuildCount.Stated(line, Tokens.Of(line, known)) is not null) is { } stated
        )
        {
            doubts.Add(Doubt.About(hints.Texts, DoubtCode.MailText, Wording.Quoted(stated)));
        }
    }
}
