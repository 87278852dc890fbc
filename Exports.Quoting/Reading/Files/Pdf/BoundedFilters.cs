using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>The library's filters, with a bound on what a stream may inflate to.</summary>
internal sealed class BoundedFilters : IFilterProvider
{
    private const long MaxStreamBytes = 48 * ReadLimits.Megabyte;

    // The other filters expand at most some thousand times, and are rare in files of this century.
    private const int MaxOtherwisePackedBytes = 128 * 1024;

    public static BoundedFilters Instance { get; } = new();

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    private static List<IFilter> Bound(IReadOnlyList<IFilter> filters) =>
        filters.Select(filter => CanExpand(filter) ? new Bounded(filter) : filter).ToList();

    private static bool CanExpand(IFilter filter) => filter is FlateFilter or LzwFilter or RunLengthFilter;

    private sealed class Bounded(IFilter filter) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        )
        {
            var isTooLarge = filter is FlateFilter ? InflatesTooFar(input) : input.Length > MaxOtherwisePackedBytes;
            if (isTooLarge)
            {
                var megabytes = MaxStreamBytes / ReadLimits.Megabyte;
                throw PdfLimits.TooComplex($"has a part that may unpack to more than {megabytes} MB");
            }

            return filter.Decode(input, streamDictionary, filterProvider, filterIndex);
        }

        // Deflate cannot expand more than about a thousand times.
        private static bool InflatesTooFar(Memory<byte> input)
        {
            if (input.Length * 1032L < MaxStreamBytes)
            {
                return false;
            }

            using var inflated = new DeflateStream(new MemoryStream(input[2..].ToArray()), CompressionMode.Decompress);
            var buffer = new byte[64 * 1024];
            var length = 0L;
            try
            {
                while (length <= MaxStreamBytes && inflated.Read(buffer) is > 0 and var read)
                {
                    length += read;
                }
            }
            catch (InvalidDataException)
            {
                // The library keeps what came before the damage, which has been counted.
            }

            return length > MaxStreamBytes;
        }
    }
}
