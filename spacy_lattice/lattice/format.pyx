"""A lattice as bytes, which is how a Doc keeps it and how it passes from stage to stage.

In order, little-endian: the Header, the text as UTF-32, the edges, the transition scores, and the
names of the labels in use, padded to a multiple of four bytes.
"""
from libc.math cimport fabsf
from libc.string cimport memcmp, memcpy, memset
from libcpp.string cimport string

from ..native.fletcher cimport fletcher

from ..errors import InputError

cdef enum:
    VERSION = 1
    LABEL_BYTES = 8192  # a bit for each label
    USUAL_NAME_BYTES = 1 << 16  # room for the names of the labels in use

FORMAT_VERSION = VERSION
cdef const char* MAGIC = "WLAT"
cdef float MAX_SCORE = 1e20


cdef int pack(
    vector[char]* out,
    const uint32_t* text,
    int n_chars,
    const Graph* graph,
    TagSet tags,
    int level,
    int origin,
) except -1 nogil:
    """Add the lattice to the end of `out`."""
    cdef size_t start = out.size(), labels_start, i
    cdef uint8_t used[LABEL_BYTES]
    cdef const string* record
    cdef uint16_t label
    cdef size_t most = (
        start + sizeof(Header) + graph.edges.size() * sizeof(Edge)
        + 4 * (n_chars + graph.transition_scores.size()) + USUAL_NAME_BYTES
    )
    if most > out.capacity():  # growing part by part would copy a long text's edges twice
        out.reserve(max(most, 2 * start))
    out.resize(start + sizeof(Header))
    put(out, text, n_chars * sizeof(uint32_t))
    put(out, graph.edges.const_data(), graph.edges.size() * sizeof(Edge))
    put(out, graph.transition_scores.const_data(), graph.transition_scores.size() * sizeof(float))
    labels_start = out.size()
    memset(used, 0, tags.records.size() // 8 + 1)
    for i in range(graph.edges.size() if level >= TAGGED else 0):
        label = graph.edges[i].label
        if not used[label >> 3] & 1 << (label & 7):
            used[label >> 3] |= 1 << (label & 7)
            record = &tags.records[label]
            put(out, record.data(), record.size())

    cdef Header header
    memcpy(header.magic, MAGIC, 4)
    header.version, header.level, header.origin = VERSION, level, origin
    header.n_chars, header.n_edges = n_chars, graph.edges.size()
    header.n_transitions = graph.transition_scores.size()
    header.n_label_bytes, header.tag_set = out.size() - labels_start, tags.fingerprint
    header.checksum = header.unused = 0
    out.resize(out.size() + -out.size() % 4)
    memcpy(out.data() + start, &header, sizeof(Header))
    header.checksum = checksum(out.data() + start, out.size() - start)
    memcpy(out.data() + start, &header, sizeof(Header))
    return 0


cdef inline int put(vector[char]* out, const void* data, size_t size) except -1 nogil:
    out.insert(out.end(), <const char*>data, <const char*>data + size)
    return 0


cdef uint64_t checksum(const char* data, size_t size) noexcept nogil:
    """Of all that follows the magic, but for the checksum itself."""
    cdef const uint32_t* words = <const uint32_t*>data
    return fletcher(words[1], words + 4, size // 4 - 4)


def with_checksum(bytes data not None):
    """The bytes with their checksum set to fit them."""
    if <size_t>len(data) < sizeof(Header):
        return data
    return data[:8] + int(checksum(data, len(data))).to_bytes(8, "little") + data[16:]


cdef Parts locate(const char* data) noexcept nogil:
    cdef Parts parts
    parts.header = <const Header*>data
    parts.text = <const uint32_t*>(parts.header + 1)
    parts.edges = <const Edge*>(parts.text + parts.header.n_chars)
    parts.transition_scores = <const float*>(parts.edges + parts.header.n_edges)
    parts.labels = <const char*>(parts.transition_scores + parts.header.n_transitions)
    return parts


cdef int check(bytes data) except -1:
    """Refuse bytes that the kernels could not safely follow."""
    cdef size_t size = len(data)
    if size < sizeof(Header) or memcmp(<const char*>data, MAGIC, 4):
        raise InputError("the stored lattice is damaged: it does not begin like one")
    cdef const Header* header = <const Header*><const char*>data
    if header.version != VERSION:
        raise InputError(
            f"the stored lattice has format version {header.version}, and this spacy-lattice "
            f"reads version {VERSION}: upgrade spacy-lattice"
        )
    cdef const char* fault = find_fault(header, size)
    if fault:
        raise InputError(f"the stored lattice is damaged: {fault.decode()}")
    return 0


cdef const char* find_fault(const Header* header, size_t size) except? NULL nogil:
    if size != (
        sizeof(Header) + <size_t>header.n_edges * sizeof(Edge)
        + 4 * (
            <size_t>header.n_chars + header.n_transitions + (<size_t>header.n_label_bytes + 3) // 4
        )
    ):
        return "its size is wrong"
    if header.checksum != checksum(<const char*>header, size):
        return "its checksum is wrong"
    if not WORDS <= header.level <= RERANKED or header.origin > GIVEN or header.n_chars >> 30:
        return "its header is wrong"
    cdef Parts parts = locate(<const char*>header)
    cdef int bad = 0
    cdef size_t i
    for i in range(header.n_chars):
        bad |= (parts.text[i] > 0x10FFFF) | (parts.text[i] >> 11 == 0x1B)
    if bad:
        return "its text is not Unicode"
    for i in range(header.n_transitions):
        bad |= not fabsf(parts.transition_scores[i]) < MAX_SCORE
    if bad:
        return "a score is not finite"
    return find_edge_fault(parts)


cdef const char* find_edge_fault(Parts parts) except? NULL nogil:
    cdef int n_edges = parts.header.n_edges, n_chars = parts.header.n_chars, i
    if n_edges == 0 and parts.header.n_transitions:
        return "it has transitions and no edges"
    if n_edges == 0:
        return NULL
    cdef int end = parts.edges[n_edges - 1].target, node = 0, offset = 0, source = 0
    if not 0 < end <= n_chars:
        return "an edge lies outside the text"
    cdef vector[uint32_t] arriving = vector[uint32_t](end + 1)
    cdef size_t n_transitions = 0, n_continued = 0
    cdef const Edge* edge
    cdef bint on_path = True
    for i in range(n_edges):
        edge = parts.edges + i
        if not (source <= edge.source < edge.target <= end
                and 0 <= edge.start < edge.end <= n_chars):
            return "an edge lies outside the text, or out of order"
        if not (fabsf(edge.score) + fabsf(edge.word_score) + fabsf(edge.tag_score) < MAX_SCORE
                and 0 <= edge.word_prob <= 2):
            return "a score is not finite"
        n_continued += arriving[edge.source] if edge.source != source else 0
        source = edge.source
        on_path &= (source == 0) | (arriving[source] != 0)
        n_transitions += arriving[source]
        arriving[edge.target] += 1
        on_path &= (edge.best == 0) | ((edge.best == 1) & (source == node) & (edge.start >= offset))
        node = edge.target if edge.best else node
        offset = edge.end if edge.best else offset
    if not on_path or node != end or n_continued + arriving[end] != <size_t>n_edges:
        return "its edges do not form paths"
    if parts.header.n_transitions not in (0, n_transitions):
        return "its transitions do not fit its edges"
    return NULL
