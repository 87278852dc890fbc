using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Audit;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Mails;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>A mail as one order: the lists in its attachments, or else in its body, with rows numbered on from one to the next.</summary>
internal sealed class MailReader(KnownSkus known, ReadHints hints, ReadLimits limits)
{
    private const int MaxAttachments = 30;
    private const int MaxLinesChecked = 2000;
    private const int MaxLineLength = 1000;

    // A correction that fits no row is the caller's fault, and not a reason to pass over a file.
    private const string RowNotFound = "rowNotFound";

    private readonly List<MailedList> lists = [];
    private readonly List<Doubt> doubts = [];
    private readonly List<string> notes = [];
    private InputException? firstRefusal;
    private bool hasSeveralFiles;
    private int attachmentsTried;

    /// <exception cref="InputException">It holds no list.</exception>
    public FileReading Read(MailFile mail)
    {
        hasSeveralFiles = CountFiles(mail) > 1;
        ReadMail(mail);
        if (lists.Count == 0)
        {
            throw firstRefusal ?? new InputException("noRows", "No list of parts was found in the mail.");
        }

        var rows = lists.SelectMany(list => list.Rows).ToList();
        var strayCorrection = hints.Corrections?.FirstOrDefault(correction => correction.Row > rows[^1].Number);
        if (strayCorrection is not null)
        {
            throw new InputException(
                RowNotFound,
                $"Row {strayCorrection.Row} holds no item whose quantity could be corrected."
            );
        }

        var order = Merge(lists.ConvertAll(list => list.Order));
        return new FileReading(order.Doubting([.. doubts.DistinctBy(doubt => doubt.Message)]), rows);
    }

    private static IEnumerable<MailAttachment> FilesOf(MailFile mail) =>
        mail.Attachments.Where(file => !file.IsDecoration);

    private static int CountFiles(MailFile mail) =>
        FilesOf(mail).Sum(file => file.Mail is null ? 1 : Math.Max(1, CountFiles(file.Mail)));

    private static List<Row> RowsOfText(MailFile mail)
    {
        var lines = mail.PlainText().Split('\n').Take(MaxLinesChecked);
        var rows = lines.Select((line, index) => Row.Unsplit(index + 1, Wording.Shorten(line, MaxLineLength)));
        return rows.OfType<Row>().ToList();
    }

    private Order Merge(List<Order> orders)
    {
        var source = orders[0].Source with
        {
            Format = "mail",
            Sheet = null,
            Sheets = [],
            Parts = orders.SelectMany(order => order.Source.Parts).ToList(),
        };
        return new Order(source, orders.SelectMany(order => order.Lines).ToList())
        {
            Skipped = SkippedRows.Merge(orders.SelectMany(order => order.Skipped)),
            Warnings = orders.SelectMany(order => order.Warnings).Concat(notes).ToList(),
            Doubts = orders.SelectMany(order => order.Doubts).ToList(),
            Reference = orders.Select(order => order.Reference).FirstOrDefault(reference => reference is not null),
            Details = orders.Select(order => order.Details).FirstOrDefault(details => details is not null),
            Settlement = MergeSettlements(orders),
        };
    }

    private Settlement? MergeSettlements(List<Order> orders)
    {
        var settlements = orders.Select(order => order.Settlement).OfType<Settlement>().ToList();
        if (settlements.Count == 0)
        {
            return null;
        }

        var correctedRows = settlements.SelectMany(settlement => settlement.CorrectedRows).ToList();
        return new Settlement(hints.Confirmed ?? [], correctedRows);
    }

    private void ReadMail(MailFile mail)
    {
        if (mail.IsCutShort)
        {
            AddDoubt(DoubtCode.CutShort);
        }

        var listsBefore = lists.Count;
        ReadAttachments(mail);
        if (lists.Count > listsBefore)
        {
            CheckCoveringText(mail);
        }
        else
        {
            ReadBody(mail);
        }
    }

    private void ReadAttachments(MailFile mail)
    {
        // Of a list that is attached twice, the one that is not a PDF is read.
        foreach (var file in FilesOf(mail).OrderBy(file => FileSignatures.IsPdf(file.Content)))
        {
            if (file.Mail is null)
            {
                ReadAttachedFile(file);
            }
            else
            {
                ReadMail(file.Mail);
            }
        }
    }

    private void ReadAttachedFile(MailAttachment file)
    {
        attachmentsTried++;
        if (attachmentsTried > MaxAttachments)
        {
            NoteUnread(file, new InputException("tooComplex", $"Only {MaxAttachments} attachments are read."));
            return;
        }

        try
        {
            Add(new MailedList(file.Name, file.Content, ReadFile(file.Content, file.Name, hints)));
        }
        catch (InputException refusal) when (refusal.Code != RowNotFound)
        {
            NoteUnread(file, refusal);
        }
    }

    private void NoteUnread(MailAttachment file, InputException refusal)
    {
        var name = Wording.Quoted(file.Name);
        firstRefusal ??= new InputException(refusal.Code, $"{name}: {refusal.Message}", refusal)
        {
            Choices = refusal.Choices,
        };
        if (doubts.Count < MaxAttachments)
        {
            AddDoubt(DoubtCode.UnreadAttachment, name);
        }
    }

    private void ReadBody(MailFile mail)
    {
        foreach (var body in mail.Bodies())
        {
            var list = TryReadBody(mail, body);
            if (list is not null)
            {
                Add(list);
                CheckSubject(mail);
                return;
            }
        }
    }

    private MailedList? TryReadBody(MailFile mail, byte[] body)
    {
        try
        {
            var reading = ReadFile(body, hints.Texts["mailBody"], hints with { MailSubject = mail.Subject });
            return new MailedList(mail.Subject, body, reading);
        }
        catch (InputException refusal) when (refusal.Code != RowNotFound)
        {
            return null;
        }
    }

    private FileReading ReadFile(byte[] content, string name, ReadHints fileHints)
    {
        var lastRow = lists.Count == 0 ? 0 : lists[^1].Rows[^1].Number;
        var placement = new Placement(lastRow, hasSeveralFiles ? name : null);
        var rowsLeft = limits.MaxRows - lists.Sum(list => list.Rows.Count);
        var limitsLeft = limits with { MaxRows = Math.Max(0, rowsLeft) };
        return OrderReader.ReadFile(OrderReader.Open(content, known, limits), known, fileHints, limitsLeft, placement);
    }

    private void Add(MailedList list)
    {
        var equal = lists.Find(earlier => list.HasSameBytesAs(earlier) || list.AsksForTheSameAs(earlier));
        if (equal is not null)
        {
            NoteCountedOnce(list, equal);
            return;
        }

        var similar = lists.Find(list.Resembles);
        if (similar is not null)
        {
            AddDoubt(DoubtCode.SimilarLists, Wording.Quoted(list.Name), Wording.Quoted(similar.Name));
        }

        lists.Add(list);
    }

    private void NoteCountedOnce(MailedList list, MailedList earlier)
    {
        string[] names = [Wording.Quoted(list.Name), Wording.Quoted(earlier.Name)];
        if (list.IsSurelyCopyOf(earlier))
        {
            notes.Add(hints.Texts.Of(NoteCode.CountedOnce, "", names));
        }
        else
        {
            AddDoubt(DoubtCode.SameList, names);
        }
    }

    private void CheckSubject(MailFile mail)
    {
        if (!DoubtBuildCount([mail.Subject]))
        {
            DoubtUnexplained(mail, []);
        }
    }

    // The list is attached, but the text may add to it or change it.
    private void CheckCoveringText(MailFile mail)
    {
        var frame = MailFrame.Of(RowsOfText(mail), known);
        if (DoubtBuildCount([mail.Subject, .. frame.Body.Select(row => row.Line)]))
        {
            return;
        }

        var rows = frame.Body.Concat(frame.Signature).ToList();
        var asking = rows.Find(row => MailFrame.AsksForPart(row, known));
        if (asking is null)
        {
            DoubtUnexplained(mail, rows);
            return;
        }

        var body = TryReadBody(mail, mail.Bodies()[0]);
        if (body is null || !lists.Exists(body.AsksForTheSameAs))
        {
            AddDoubt(DoubtCode.MailText, Wording.Quoted(asking.Line));
        }
        else if (body.Order.Doubts.Count > 0)
        {
            // The text repeats the list, and says more about it.
            var firstRow = body.Order.Doubts.SelectMany(doubt => doubt.Rows).FirstOrDefault();
            var doubted = body.Rows.FirstOrDefault(row => row.Number == firstRow) ?? asking;
            AddDoubt(DoubtCode.MailText, Wording.Quoted(doubted.Line));
        }
        else
        {
            CheckSubject(mail);
        }
    }

    /// <returns>Whether a line states a number of builds that was not acted on.</returns>
    private bool DoubtBuildCount(List<string> lines)
    {
        if (hints.HasMultiplier)
        {
            return false;
        }

        var stated = lines.Find(line => BuildCount.Stated(line, Tokens.Of(line, known)) is not null);
        if (stated is null)
        {
            return false;
        }

        AddDoubt(DoubtCode.MailText, Wording.Quoted(stated));
        return true;
    }

    private void DoubtUnexplained(MailFile mail, List<Row> rows)
    {
        var subject = MailSubject.WithoutPrefixes(mail.Subject);
        var skus = lists.SelectMany(list => list.Order.Lines).Select(line => line.Listed).OfType<string>();
        doubts.AddRange(MailTextAudit.Check(subject, rows, skus, known, hints));
    }

    private void AddDoubt(DoubtCode code, params string[] arguments) =>
        doubts.Add(Doubt.About(hints.Texts, code, arguments));
}
