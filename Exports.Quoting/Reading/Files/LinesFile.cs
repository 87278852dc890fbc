namespace Exports.Quoting.Reading.Files;

/// <summary>Text with no columns, such as a mail: a row for each line.</summary>
internal sealed class LinesFile(DecodedText text) : TabularFile
{
    public override string Format => "text";

    public override DecodedText Text => text;

    protected override IEnumerable<Sheet> Sheets() =>
        [new Sheet(null, false, text.Lines().Select(line => Row.Unsplit(line.Number, line.Text)).OfType<Row>())];
}
