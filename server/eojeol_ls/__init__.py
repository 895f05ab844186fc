"""The language server. Imports run one way, from the top of this list to the bottom:

main, stdio                         start it, and feed it messages
methods/                            a handler for each request and notification
server                              its state: the open documents, and the parts below
scheduler, configuration, notices   when to check; with which settings; what to tell the writer
actions, diagnostics, progress …    findings and work, in the protocol's terms
document, results, scan, text …     one document, checked a slice at a time
connection, protocol, framing       the way to the editor
"""
