using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a sheet's titles and footnotes say of all its prices: "Prices in EUR per 100, including VAT".</summary>
internal sealed class SheetNotes
{
    private readonly NoteRegister register;
    private readonly List<PriceNote> marked = [];
    private readonly List<PriceNote> legends = [];

    public SheetNotes(IEnumerable<PriceNote> notes, PriceSheet sheet, NoteRegister register)
    {
        this.register = register;
        foreach (var note in notes.Where(note => !note.IsHarmless))
        {
            if (note.Legend is not null)
            {
                legends.Add(note);
            }
            else if (note.Mark is null || sheet.Table.HeaderRows.Any(note.IsMarkedIn))
            {
                Add(note);
            }
            else
            {
                AddMarked(note, sheet);
            }
        }
    }

    public string? Currency { get; private set; }

    public bool? IncludesTax { get; private set; }

    public decimal? TaxRate { get; private set; }

    public PriceBasis? Basis { get; private set; }

    public decimal? Scale { get; private set; }

    /// <summary>The first note that casts doubt on every price.</summary>
    public PriceNote? Unexplained { get; private set; }

    /// <summary>A title such as "Washers, per 100", which surely holds only up to the next heading.</summary>
    public PriceNote? TitleOfFirstSection { get; private set; }

    /// <summary>Footnotes that hold only for the rows with their mark.</summary>
    public IReadOnlyList<PriceNote> Marked => marked;

    /// <summary>Gives each column of codes the meanings that a legend has for them.</summary>
    public void ApplyLegends(PriceLayout layout)
    {
        foreach (var note in legends)
        {
            var legend = note.Legend!;
            if (CodeColumns.ExplainedBy(legend, layout) is { } column)
            {
                layout.UseCodes(column, legend);
                register.Apply(note);
            }
            else if (layout.IsOpen(legend.Field))
            {
                Doubt(note);
            }
        }
    }

    /// <summary>Apart from a basis and a currency, the note says only what holds for the sheet anyway, as a page's repeated title does.</summary>
    public bool AgreesWith(PriceNote note) =>
        !note.IsUnexplained
        && note.Legend is null
        && (note.IncludesTax is null || note.IncludesTax == (IncludesTax ?? false))
        && (note.TaxRate is null || note.TaxRate == TaxRate)
        && (note.Scale is null || note.Scale == Scale);

    private void AddMarked(PriceNote note, PriceSheet sheet)
    {
        if (sheet.Table.Sample.Where(HeaderFinder.HasFigure).Any(note.IsMarkedIn))
        {
            marked.Add(note);
            return;
        }

        // The mark is only a bullet, unless it stands on a row that has not been seen.
        var hasUnseenRows = sheet.Sample.Rows.Count >= SheetSample.Size;
        var givesFigure = note.Basis is not null || note.Scale is not null || note.TaxRate is not null;
        if (givesFigure && (hasUnseenRows || note.IsLimitedByName))
        {
            Doubt(note);
        }
        else
        {
            Add(note);
        }
    }

    private void Add(PriceNote note)
    {
        var contradicts =
            Currencies.AreDifferent(Currency, note.Currency)
            || Differ(IncludesTax, note.IncludesTax)
            || Differ(TaxRate, note.TaxRate)
            || Differ(Basis, note.Basis)
            || Differ(Scale, note.Scale);
        Currency ??= note.Currency;
        IncludesTax ??= note.IncludesTax;
        if (contradicts || note.IsUnexplained)
        {
            Doubt(note);
            return;
        }

        if (note.IsLimitedByName)
        {
            TitleOfFirstSection = note;
        }

        TaxRate ??= note.TaxRate;
        Basis ??= note.Basis;
        Scale ??= note.Scale;
        if (note.TaxRate is not null || note.Scale is not null)
        {
            register.Apply(note);
        }
    }

    private void Doubt(PriceNote note)
    {
        Unexplained ??= note;
        register.Doubt(note);
    }

    private static bool Differ(object? known, object? said) =>
        known is not null && said is not null && !known.Equals(said);
}
