using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Blocks;

/// <summary>Decides which labelled fields belong to one item.</summary>
internal sealed class BlockGrouper(KnownSkus known)
{
    /// <summary>Each block has at most one field of a kind.</summary>
    public List<List<LabelledField>> Group(List<LabelledField> fields)
    {
        var betweenGaps = Cut(fields, (block, field) => field.Row.Number > block[^1].Row.Number + 1);
        if (AreWhole(betweenGaps))
        {
            return betweenGaps;
        }

        var betweenRepeats = Cut(fields, (_, _) => false);
        if (AreWhole(betweenRepeats))
        {
            return betweenRepeats;
        }

        // Some item lacks a field, and must not take its neighbour's.
        if (betweenGaps.Count(IsWhole) * 2 >= betweenGaps.Count && HasGaps(fields))
        {
            return betweenGaps;
        }

        var opening = fields.First(field => field.Kind is FieldKind.Part or FieldKind.Quantity).Kind;
        return Cut(fields, (block, field) => field.Kind == opening && block.Exists(IsPartOrQuantity));
    }

    public static bool IsPartOrQuantity(LabelledField field) => field.Kind is FieldKind.Part or FieldKind.Quantity;

    private static bool HasGaps(List<LabelledField> fields) =>
        fields[^1].Row.Number - fields[0].Row.Number >= fields.Count;

    private static bool AreWhole(List<List<LabelledField>> blocks) =>
        blocks.Where(block => block.Exists(IsPartOrQuantity)).All(IsWhole);

    private static bool IsWhole(List<LabelledField> block) =>
        block.Exists(field => field.Kind == FieldKind.Quantity)
        && block.Exists(field => field.Kind is FieldKind.Part or FieldKind.Description);

    /// <summary>A block also ends before a field of a kind that it already has.</summary>
    private List<List<LabelledField>> Cut(
        List<LabelledField> fields,
        Func<List<LabelledField>, LabelledField, bool> startsBlock
    )
    {
        var blocks = new List<List<LabelledField>> { new() { fields[0] } };
        foreach (var field in fields.Skip(1))
        {
            var block = blocks[^1];
            var joining = IsFurtherNumber(block, field) ? field with { Kind = FieldKind.OtherPart } : field;
            if (block.Exists(other => other.Kind == joining.Kind) || startsBlock(block, joining))
            {
                blocks.Add([field]);
            }
            else
            {
                block.Add(joining);
            }
        }

        return blocks;
    }

    // "MPN" right below "SKU", unless the two are different products.
    private bool IsFurtherNumber(List<LabelledField> block, LabelledField field)
    {
        var above = block[^1];
        if (field.Kind != FieldKind.Part || above.Kind != FieldKind.Part)
        {
            return false;
        }

        var areBothKnown = known.Find(above.Value) is not null && known.Find(field.Value) is not null;
        var areDifferent = areBothKnown && known.Find(above.Value) != known.Find(field.Value);
        return !areDifferent && HeaderWords.Classify(above.Label) != HeaderWords.Classify(field.Label);
    }
}
