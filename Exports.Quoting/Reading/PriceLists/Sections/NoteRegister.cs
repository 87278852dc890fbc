namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads the notes of one file, leaves out those that the seller has settled, and keeps those that raise a doubt.</summary>
/// <param name="ignored">The names of the notes that the seller wants ignored.</param>
internal sealed class NoteRegister(IEnumerable<string> ignored)
{
    private const int MostCached = 10_000;
    private const int MostReported = 200;

    private readonly HashSet<string> ignoredNames = new(ignored, StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(string Text, NotePlace Place), PriceNote> cache = [];

    /// <summary>The names of the ignored notes that the file has.</summary>
    public HashSet<string> Settled { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names of the notes that gave some product a doubt.</summary>
    public HashSet<string> Doubted { get; } = [];

    /// <summary>The names of the notes that changed some price.</summary>
    public HashSet<string> Applied { get; } = [];

    /// <summary>A note that the seller has settled says nothing.</summary>
    public PriceNote Read(string text, NotePlace place)
    {
        if (cache.TryGetValue((text, place), out var known))
        {
            return known;
        }

        var note = new PriceNote(text);
        if (ignoredNames.Contains(note.Name))
        {
            Settled.Add(note.Name);
        }
        else
        {
            note = NoteReader.Read(text, place);
        }

        if (cache.Count < MostCached)
        {
            cache.Add((text, place), note);
        }

        return note;
    }

    /// <returns>The caveat for the product.</returns>
    public string Doubt(PriceNote note)
    {
        if (Doubted.Count < MostReported)
        {
            Doubted.Add(note.Name);
        }

        return note.Caveat;
    }

    public void Apply(PriceNote note)
    {
        if (Applied.Count < MostReported)
        {
            Applied.Add(note.Name);
        }
    }
}
