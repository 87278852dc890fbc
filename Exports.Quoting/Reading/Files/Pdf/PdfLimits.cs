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

        var cost = 0L;
        foreach (var stream in ContentStreamsOf(node))
        {
            cost += CostOf(stream, resources, 0);
            CheckPageCost(cost);
        }

        Spend(cost, depth);
    }

    private IEnumerable<StreamToken> ContentStreamsOf(DictionaryToken? page)
    {
        var contents = Entry<IToken>(page, NameToken.Contents);
        var parts = contents is ArrayToken array ? array.Data.ToArray<IToken?>() : [contents];
        return parts.Select(Resolve).OfType<StreamToken>();
    }

    private long CostOf(StreamToken stream, DictionaryToken? resources, int depth)
    {
        Spend(0, depth);
        if (costOfForms.TryGetValue(stream, out var known))
        {
            return known;
        }

        var content = stream.Decode(BoundedFilters.Instance).Span;
        var cost = content.Length + CostOfAForm;
        CheckPageCost(cost);

        var ownResources = Entry<DictionaryToken>(stream.StreamDictionary, NameToken.Resources);
        var objects = Entry<DictionaryToken>(ownResources ?? resources, NameToken.Xobject);
        if (objects is not null)
        {
            foreach (var (name, count) in CountDrawnObjects(content))
            {
                if (FormNamed(name, objects) is { } form)
                {
                    cost += count * CostOf(form, resources, depth + 1);
                    CheckPageCost(cost);
                }
            }
        }

        costOfForms[stream] = cost;
        return cost;
    }

    private StreamToken? FormNamed(string name, DictionaryToken objects)
    {
        var drawn = Entry<StreamToken>(objects, NameToken.Create(name));
        var isForm = Entry<NameToken>(drawn?.StreamDictionary, NameToken.Subtype)?.Data == "Form";
        return isForm ? drawn : null;
    }

    // The names before "Do", each with how often it is drawn.
    private static Dictionary<string, int> CountDrawnObjects(ReadOnlySpan<byte> content)
    {
        var counts = new Dictionary<string, int>();
        while (true)
        {
            var next = content.IndexOf("Do"u8);
            if (next < 0)
            {
                return counts;
            }

            var slash = content[..next].LastIndexOf((byte)'/');
            if (slash >= 0)
            {
                var name = System.Text.Encoding.Latin1.GetString(content[(slash + 1)..next]).Trim();
                counts[name] = counts.GetValueOrDefault(name) + 1;
            }

            content = content[(next + 2)..];
        }
    }

    private static void CheckPageCost(long cost)
    {
        if (cost > MaxPageBytes)
        {
            throw TooComplex(
                $"has a page of more than {MaxPageBytes / ReadLimits.Megabyte} MB of drawing instructions"
            );
        }
    }

    private void Spend(long cost, int depth)
    {
        if (depth > MaxDepth)
        {
            throw TooComplex($"nests its parts more than {MaxDepth} deep");
        }

        total += cost;
        if (total > MaxDocumentBytes)
        {
            throw TooComplex($"has more than {MaxDocumentBytes / ReadLimits.Megabyte} MB of drawing instructions");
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
