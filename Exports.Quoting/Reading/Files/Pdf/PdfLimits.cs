using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>What a PDF may cost. The library builds an object for every operator of a page, so the cost is counted before it does.</summary>
internal sealed class PdfLimits(PdfDocument document)
{
    public const int MaxPages = 200;
    public const int MaxObjects = 200_000;
    public const int MaxDepth = 64;
    public const int MaxLettersOnAPage = 100_000;

    private const long MaxPageBytes = 3 * ReadLimits.Megabyte;
    private const long MaxDocumentBytes = 40 * ReadLimits.Megabyte;

    // Each time that a form is drawn it is parsed again, however short it is.
    private const long CostOfAForm = 200;

    private readonly Dictionary<StreamToken, long> costOfForms = new(ReferenceEqualityComparer.Instance);
    private long total;

    public static InputException TooComplex(string why) =>
        new("tooComplex", $"The PDF {why}. Send only the pages with the list, or the list as CSV or XLSX.");

    public void Check()
    {
        if (document.NumberOfPages > MaxPages)
        {
            throw TooComplex($"has more than {MaxPages} pages");
        }

        if (document.Structure.CrossReferenceTable.ObjectOffsets.Count > MaxObjects)
        {
            throw TooComplex($"has more than {Wording.Count(MaxObjects, "object")}");
        }

        CheckPages(Entry<DictionaryToken>(document.Structure.Catalog.CatalogDictionary, NameToken.Pages), null, 0);
    }

    private void CheckPages(DictionaryToken? node, DictionaryToken? inherited, int depth)
    {
        Spend(CostOfAForm, depth);
        var resources = Entry<DictionaryToken>(node, NameToken.Resources) ?? inherited;
        foreach (var kid in Entry<ArrayToken>(node, NameToken.Kids)?.Data ?? [])
        {
            CheckPages(Resolve(kid) as DictionaryToken, resources, depth + 1);
        }

        var contents = Entry<IToken>(node, NameToken.Contents);
        var cost = 0L;
        foreach (
            var stream in (contents is ArrayToken parts ? parts.Data : new[] { contents }.OfType<IToken>())
                .Select(Resolve)
                .OfType<StreamToken>()
        )
        {
            cost = Bounded(cost + CostOf(stream, resources, 0));
        }

        Spend(cost, depth);
    }

    private long CostOf(StreamToken stream, DictionaryToken? resources, int depth)
    {
        Spend(0, depth);
        if (costOfForms.TryGetValue(stream, out var known))
        {
            return known;
        }

        var content = stream.Decode(BoundedFilters.Instance).Span;
        var cost = Bounded(content.Length + CostOfAForm);
        var objects = Entry<DictionaryToken>(
            Entry<DictionaryToken>(stream.StreamDictionary, NameToken.Resources) ?? resources,
            NameToken.Xobject
        );
        foreach (var (name, count) in objects is null ? [] : Drawn(content))
        {
            if (
                Entry<StreamToken>(objects, NameToken.Create(name)) is { } form
                && Entry<NameToken>(form.StreamDictionary, NameToken.Subtype)?.Data == "Form"
            )
            {
                cost = Bounded(cost + (count * CostOf(form, resources, depth + 1)));
            }
        }

        return costOfForms[stream] = cost;
    }

    // The names before "Do", each with how often it is drawn.
    private static Dictionary<string, int> Drawn(ReadOnlySpan<byte> content)
    {
        var counts = new Dictionary<string, int>();
        for (int next; (next = content.IndexOf("Do"u8)) >= 0; content = content[(next + 2)..])
        {
            if (content[..next].LastIndexOf((byte)'/') is >= 0 and var slash)
            {
                var name = System.Text.Encoding.Latin1.GetString(content[(slash + 1)..next]).Trim();
                counts[name] = counts.GetValueOrDefault(name) + 1;
            }
        }

        return counts;
    }

    private static long Bounded(long cost) =>
        cost <= MaxPageBytes
            ? cost
            : throw TooComplex(
                $"has a page of more than {MaxPageBytes / ReadLimits.Megabyte} MB of drawing instructions"
            );

    private void Spend(long cost, int depth)
    {
        if ((total += cost) > MaxDocumentBytes || depth > MaxDepth)
        {
            throw TooComplex(
                depth > MaxDepth
                    ? $"nests its parts more than {MaxDepth} deep"
                    : $"has more than {MaxDocumentBytes / ReadLimits.Megabyte} MB of drawing instructions"
            );
        }
    }

    private T? Entry<T>(DictionaryToken? dictionary, NameToken name)
        where T : class =>
        dictionary is not null && dictionary.TryGet(name, out var token) ? Resolve(token) as T : null;

    private IToken? Resolve(IToken? token)
    {
        for (var hops = 0; token is IndirectReferenceToken reference && hops < MaxDepth; hops++)
        {
            token = TryGet(reference);
        }

        return token;
    }

    // A reference to nothing is as good as null.
    private IToken? TryGet(IndirectReferenceToken reference)
    {
        try
        {
            return document.Structure.GetObject(reference.Data)?.Data;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
