using Exports.Functions.Http;

namespace Exports.Functions.Customers;

/// <param name="Erased">Stored lines that are gone, and for which the file may have nothing in their place.</param>
/// <param name="IsUnclear">It is not known which lines the file replaces, so the address is unchanged.</param>
internal sealed record MergedAddress(IReadOnlyList<AddressLine> Lines, IReadOnlyList<string> Erased, bool IsUnclear);

/// <summary>The address in a row of a file. It replaces only the parts that the file has columns for.</summary>
internal sealed class ImportedAddress
{
    private static readonly string[] GeneralHeaders = ["address", "adresse"];

    private static readonly Dictionary<string, AddressPart> PartsByHeader = new()
    {
        ["address"] = AddressPart.Street,
        ["adresse"] = AddressPart.Street,
        ["addressline"] = AddressPart.Street,
        ["street"] = AddressPart.Street,
        ["straße"] = AddressPart.Street,
        ["strasse"] = AddressPart.Street,
        ["postcode"] = AddressPart.Postcode,
        ["postalcode"] = AddressPart.Postcode,
        ["zip"] = AddressPart.Postcode,
        ["zipcode"] = AddressPart.Postcode,
        ["plz"] = AddressPart.Postcode,
        ["city"] = AddressPart.City,
        ["town"] = AddressPart.City,
        ["ort"] = AddressPart.City,
        ["state"] = AddressPart.State,
        ["country"] = AddressPart.Country,
        ["land"] = AddressPart.Country,
    };

    private readonly List<AddressLine> lines = [];
    private readonly HashSet<AddressPart> partsInFile = [];

    public static string[] Headers { get; } = PartsByHeader.Keys.ToArray();

    /// <summary>The file's only address column is headed Address, so it may hold more than the street.</summary>
    private bool HasOneGeneralColumn { get; set; }

    /// <summary>The file has the street and the city, or three or more numbered lines.</summary>
    private bool IsFullAddress =>
        partsInFile.Contains(AddressPart.Street)
        && (partsInFile.Contains(AddressPart.City) || partsInFile.Contains(AddressPart.Street3));

    public static ImportedAddress Read(ImportRow row)
    {
        var address = new ImportedAddress();
        var cells = row.Cells.Where(cell => cell.Field == "address").ToList();
        foreach (var cell in cells)
        {
            var part = PartOf(cell.Header);
            address.partsInFile.Add(part);
            address.lines.AddRange(LinesOf(cell.Text).Select(text => new AddressLine(part, text)));
        }

        address.HasOneGeneralColumn = cells.Count == 1 && GeneralHeaders.Contains(cells[0].Header.ToLowerInvariant());
        return address;
    }

    public MergedAddress MergeInto(List<AddressLine> stored)
    {
        if (IsWholeAddress(stored))
        {
            return ReplaceWhole(stored);
        }

        var known = RecogniseLines(stored);
        var unknown = known.FindAll(line => line.Part == AddressPart.Unknown);
        if (unknown.Count == 0)
        {
            return ReplaceParts(known, lines);
        }

        // A line that was typed as "01067 Oldtown" already has the file's postcode and city.
        var linesToPlace = lines.FindAll(line =>
            known.Exists(old => old.Part == line.Part) || !IsWithin(unknown, line)
        );
        var hasPlaceForEach = linesToPlace.TrueForAll(line => known.Exists(old => old.Part == line.Part));
        var isEmptied = IsFullAddress && lines.Count == 0;
        if (hasPlaceForEach && !isEmptied)
        {
            return ReplaceParts(known, linesToPlace);
        }

        if (IsFullAddress)
        {
            return ReplaceUnknownLinesToo(known, unknown);
        }

        return new MergedAddress(stored, Erased: [], IsUnclear: true);
    }

    // "4 Mill Lane, Oldtown" is a whole address. It is only the street if the city is known to have a line of its own.
    private bool IsWholeAddress(List<AddressLine> stored)
    {
        if (!HasOneGeneralColumn)
        {
            return false;
        }

        if (lines.Count > 1)
        {
            return true;
        }

        if (stored.Exists(old => old.Part > AddressPart.Street))
        {
            return false;
        }

        var looksLikeStreetAlone = lines.Count == 1 && !lines[0].Text.Contains(',');
        return stored.Count <= 1 || !looksLikeStreetAlone;
    }

    private MergedAddress ReplaceWhole(List<AddressLine> stored)
    {
        var oldTexts = stored.ConvertAll(line => line.Text);
        if (lines.Select(line => line.Text).SequenceEqual(oldTexts))
        {
            return new MergedAddress(stored, Erased: [], IsUnclear: false);
        }

        var newLines = lines.ConvertAll(line => line with { Part = AddressPart.Unknown });
        var erased = lines.Count < stored.Count ? oldTexts : [];
        return new MergedAddress(newLines, erased, IsUnclear: false);
    }

    /// <summary>Gives a line of unknown part the part of the file's cell that has the same text.</summary>
    private List<AddressLine> RecogniseLines(List<AddressLine> stored)
    {
        var known = stored.ToList();
        foreach (var line in lines.Where(line => !stored.Exists(old => old.Part == line.Part)))
        {
            var place = known.IndexOf(line with { Part = AddressPart.Unknown });
            if (place >= 0)
            {
                known[place] = line;
            }
        }

        return known;
    }

    private MergedAddress ReplaceParts(List<AddressLine> stored, List<AddressLine> newLines)
    {
        var erased = stored
            .Where(old => partsInFile.Contains(old.Part) && !newLines.Exists(line => line.Part == old.Part))
            .Select(old => old.Text)
            .ToList();
        if (stored.TrueForAll(old => partsInFile.Contains(old.Part)))
        {
            return new MergedAddress(newLines, erased, IsUnclear: false);
        }

        var merged = stored.ToList();
        foreach (var part in partsInFile.Order())
        {
            var place = PlaceOf(part, merged);
            merged.RemoveAll(old => old.Part == part);
            merged.InsertRange(place, newLines.Where(line => line.Part == part));
        }

        return new MergedAddress(merged, erased, IsUnclear: false);
    }

    // Any line of unknown part may have held what the file lacks, such as the country, so all of them are reported.
    private MergedAddress ReplaceUnknownLinesToo(List<AddressLine> stored, List<AddressLine> unknown)
    {
        var merged = ReplaceParts(stored.FindAll(line => line.Part != AddressPart.Unknown), lines);
        var erased = unknown.Select(line => line.Text).Concat(merged.Erased).ToList();
        return merged with { Erased = erased };
    }

    private static int PlaceOf(AddressPart part, List<AddressLine> address)
    {
        var own = address.FindIndex(line => line.Part == part);
        if (own >= 0)
        {
            return own;
        }

        var next = address.FindIndex(line => line.Part > part);
        return next >= 0 ? next : address.Count;
    }

    private static bool IsWithin(List<AddressLine> address, AddressLine line) =>
        address.Exists(old => Spaced(old.Text).Contains(Spaced(line.Text), StringComparison.OrdinalIgnoreCase));

    // With a space at each end, "4 Mill Lane" is not found within "14 Mill Lane".
    private static string Spaced(string text) => $" {text.Replace(",", "", StringComparison.Ordinal)} ";

    private static AddressPart PartOf(string header)
    {
        var part = PartsByHeader[ImportTable.LettersOf(header)];
        if (part != AddressPart.Street)
        {
            return part;
        }

        return header.FirstOrDefault(char.IsAsciiDigit) switch
        {
            '2' => AddressPart.Street2,
            '3' => AddressPart.Street3,
            '4' => AddressPart.Street4,
            _ => AddressPart.Street,
        };
    }

    private static List<string> LinesOf(string cell)
    {
        var fields = new Fields([("address", Json.Write(cell.Split('|')))]);
        return fields.Lines("address", Customer.MaxAddressLines);
    }
}
