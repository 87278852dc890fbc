using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>Quote in, PDF out. Register another implementation to change the library or the layout.</summary>
public interface IQuoteRenderer
{
    /// <summary>What this renderer will not be able to draw. Asked before the quote is stored, so that the quote itself says so.</summary>
    IReadOnlyList<string> Warnings(Quote quote);

    /// <param name="progress">Told how many lines have been drawn.</param>
    void Render(Quote quote, Stream output, Action<int>? progress = null);
}
